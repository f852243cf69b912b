using System.Text;
using ApplianceAgent.Simulation.Captures;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>The pieces that a mock's pages are made of.</summary>
internal static class MockBytes
{
    public static KeyValuePair<string, byte[]> Log(byte code, params ReadOnlySpan<(int Code, byte[] Value)> parameters)
    {
        const int HeaderLength = 4;
        int length = 0;
        foreach ((_, byte[] value) in parameters)
        {
            length += HeaderLength + value.Length;
        }

        Span<byte> body = stackalloc byte[length];
        Span<byte> rest = body;
        foreach ((int parameter, byte[] value) in parameters)
        {
            ReadOnlySpan<byte> header = [(byte)(parameter >> 8), (byte)parameter, 0x40, (byte)value.Length];
            header.CopyTo(rest);
            value.CopyTo(rest[HeaderLength..]);
            rest = rest[(HeaderLength + value.Length)..];
        }

        return new(StoredReplies.LogName(code), Page(code, 0, body));
    }

    /// <summary>Log, VPD and diagnostic pages all have their length in bytes 2 and 3.</summary>
    public static byte[] Page(byte first, byte second, ReadOnlySpan<byte> body) =>
        [first, second, (byte)(body.Length >> 8), (byte)body.Length, .. body];

    /// <summary>The most significant byte first.</summary>
    public static byte[] Number(ulong value, int length = 8)
    {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++)
        {
            bytes[^(i + 1)] = (byte)(value >> (8 * i));
        }

        return bytes;
    }

    public static byte[] Text(string? text, int width) => Encoding.Latin1.GetBytes((text ?? "").PadRight(width));
}
