using ApplianceAgent.Hal.Polling;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// What the device on one path is. Every command restarts the kernel's idle timer, so the device is asked once, and
/// again only after a sign that it has changed. Its owner locks it.
/// </summary>
internal sealed class PathIdentity(PollContext context)
{
    private static readonly IdentityReading Nothing = new IdentityPages(null, null, null).Decode(_ => { });

    private long? _copiesReadAt;
    private int? _copiesFingerprint;
    private int? _answeredRevision;

    public IdentityReading Reading { get; private set; } = Nothing;

    /// <summary>Grows with each sign that the device has changed.</summary>
    public int Revision { get; private set; }

    public bool IsOutdated => _answeredRevision != Revision;

    public void NoteChange() => Revision++;

    /// <summary>The kernel renews its copies of the pages when the device reports a change, or at a rescan.</summary>
    public void CheckKernelCopies(SysfsDevice device)
    {
        if (context.IsDue(_copiesReadAt, context.Sparing(context.Options.IdentityInterval)))
        {
            ReadKernelCopies(device);
        }
    }

    /// <param name="revision">As it was when the device was asked.</param>
    public void Accept(IdentityReading answer, int revision)
    {
        // What did not change stays the same object, so that what was made of it need not be made again.
        Reading = answer == Reading ? Reading : answer;
        _answeredRevision = revision;
    }

    private void ReadKernelCopies(SysfsDevice device)
    {
        _copiesReadAt = context.Now;
        IdentityPages copies = device.ReadCachedPages();
        int fingerprint = copies.Fingerprint();
        if (fingerprint == _copiesFingerprint)
        {
            return;
        }

        _copiesFingerprint = fingerprint;
        NoteChange();

        // Until the device itself has answered, the copies say what it is.
        if (_answeredRevision is null)
        {
            Reading = copies.Decode(what => context.ReportDamage(device.Address, what));
        }
    }
}
