namespace ApplianceAgent.Model;

/// <summary>Totals since the kernel made the thing that they count. They fall only when it is made anew.</summary>
public readonly record struct IoCounts(ulong? Commands, ulong? BytesRead, ulong? BytesWritten);
