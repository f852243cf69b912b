using System.Buffers.Binary;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>Page 02h as it is sent (SES-4, 6.1.3). The enclosure ignores every element that is not selected.</summary>
internal static class ControlPage
{
    private const byte Select = 0x80, PredictedFailure = 0x40;

    // A selected slot takes all of its requests anew, so those in force are repeated: do not remove, insert and remove
    // in byte 2; fault and power off in byte 3. The other status bits mean something else here.
    private const byte RequestsInByte2 = 0x4C, RequestsInByte3 = 0x30;

    // Only a bypass that a host has asked for is repeated, and not one of the enclosure's own.
    private const byte BypassedByClient = 0x80, EnableBypassA = 0x08, EnableBypassB = 0x04;

    /// <param name="status">Just read, and holding each of the slots.</param>
    public static byte[] Locate(
        ConfigurationPage configuration, SesPage status, IEnumerable<(SesElement Slot, bool IsLit)> changes)
    {
        byte[] page = new byte[SesPage.HeaderLength + (configuration.Positions * SesPage.ElementLength)];
        page[0] = StatusPage.Code;
        BinaryPrimitives.WriteUInt16BigEndian(page.AsSpan(2), (ushort)(page.Length - 4));

        // The enclosure refuses the page if its layout has changed since.
        BinaryPrimitives.WriteUInt32BigEndian(page.AsSpan(4), status.Generation);
        foreach ((SesElement slot, bool isLit) in changes)
        {
            ReadOnlySpan<byte> now = status.Element(slot.Position);
            Span<byte> control = page.AsSpan(SesPage.HeaderLength + (slot.Position * SesPage.ElementLength));
            control[0] = (byte)(Select | (now[0] & PredictedFailure));
            control[1] = slot.Type == SesType.ArraySlot ? now[1] : (byte)0;
            control[2] = (byte)((now[2] & RequestsInByte2) | (isLit ? StatusPage.SlotIdent : 0));
            control[3] = (byte)((now[3] & RequestsInByte3) | ((now[2] & BypassedByClient) != 0 ? EnableBypassA : 0) | ((now[3] & BypassedByClient) != 0 ? EnableBypassB : 0));
        }

        return page;
    }
}
