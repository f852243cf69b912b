using System.Diagnostics;
using System.IO.Ports;
using System.Runtime.InteropServices;

namespace ApplianceAgent.Devices.Peripherals;

/// <summary>
/// Sends Q1 and nothing else: other letters of this protocol turn the power off. The port stays open, because many
/// UPSes power their interface from DTR. After an error it is opened anew, which is what an adapter that was unplugged
/// needs.
/// </summary>
internal sealed class SerialUps : IDisposable
{
    private const int Baud = 2400, MaxLineLength = 256;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private SerialPort? _port;

    // The packages keep the native library in a folder of their own. Where it is not there, the usual search follows.
    static SerialUps() => NativeLibrary.SetDllImportResolver(typeof(SerialPort).Assembly, (name, _, _) =>
        NativeLibrary.TryLoad(Path.Join(Path.GetDirectoryName(Environment.ProcessPath), "../lib/appliance-agent", $"{name}.so"), out nint library) ? library : 0);

    public PeripheralReply Ask(UpsRequest request)
    {
        try
        {
            if (_port?.PortName != request.Port)
            {
                Close();
            }

            SerialPort port = _port ??= Open(request.Port);
            port.DiscardInBuffer();
            port.Write("Q1\r");
            return ReadLine(port);
        }
        catch (TimeoutException)
        {
            return PeripheralReply.Failed("it does not answer");
        }
        catch (DllNotFoundException)
        {
            return PeripheralReply.Failed("libSystem.IO.Ports.Native.so is neither beside the program nor in ../lib/appliance-agent");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException or OperationCanceledException)
        {
            Close();
            string trouble = $"cannot use {request.Port}: {(error.InnerException ?? error).Message}";
            return error is UnauthorizedAccessException
                ? PeripheralReply.Forbidden(trouble)
                : PeripheralReply.Failed(trouble);
        }
    }

    // Closing waits for unsent bytes, which a dead adapter never takes. The process's end closes it too.
    public void Dispose() => Task.Run(Close).Wait(TimeSpan.FromMilliseconds(200));

    private static SerialPort Open(string path)
    {
        SerialPort port = new(path, Baud) { WriteTimeout = (int)Patience.TotalMilliseconds };
        port.Open();
        try
        {
            port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A pseudo-terminal has no DTR.
        }

        return port;
    }

    /// <summary>Noise may come before the bracket that starts a reply.</summary>
    private static PeripheralReply ReadLine(SerialPort port)
    {
        List<byte> line = [];
        long start = Stopwatch.GetTimestamp();
        for (int count = 0; count < MaxLineLength && Stopwatch.GetElapsedTime(start) < Patience; count++)
        {
            port.ReadTimeout = (int)Math.Max(1, (Patience - Stopwatch.GetElapsedTime(start)).TotalMilliseconds);
            int next = port.ReadByte();
            if (next == '\r' && line.Count > 0)
            {
                return new PeripheralReply([.. line]);
            }

            line = next == '(' ? [] : line;
            line.AddRange(next is '\r' or '\n' ? [] : [(byte)next]);
        }

        return PeripheralReply.Failed("it sends no end of line; is it a Megatec UPS at 2400 baud?");
    }

    private void Close()
    {
        try
        {
            Interlocked.Exchange(ref _port, null)?.Dispose();
        }
        catch (IOException)
        {
            // It is gone already.
        }
    }
}
