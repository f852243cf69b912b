using System.Buffers;
using System.Text;
using System.Text.Json;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.State;

/// <summary>One JSON file of stored state: { "version": 1, "content": … }.</summary>
/// <param name="path">Null when there is nothing to read.</param>
/// <param name="saves">False to keep changes in memory.</param>
public sealed class StateFile(string? path, bool saves, WarningLog warnings)
{
    private const int Version = 1, MaxBytes = 64 << 20;

    // The state directory may lie on the very storage that hangs, and snmpd drops a subagent after 6 s of silence.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private Task<bool> _lastWrite = Task.FromResult(true);
    private byte[]? _unwritten;
    private bool _mustNotOverwrite;

    /// <summary>Whether the last save has ended in failure.</summary>
    public bool HasFailed => _lastWrite is { IsCompleted: true, Result: false };

    /// <summary>Null if there is no file, or it is damaged and has been set aside.</summary>
    /// <param name="read">Throws what <see cref="JsonElement"/> throws, if the content has another shape.</param>
    public T? Load<T>(Func<JsonElement, T?> read)
        where T : class
    {
        try
        {
            if (path is null)
            {
                return null;
            }

            using FileStream file = File.OpenRead(path);
            byte[] content = file.CanSeek && file.Length <= MaxBytes
                ? new byte[file.Length]
                : throw new IOException($"It is no plain file of up to {MaxBytes >> 20} MiB.");
            file.ReadExactly(content);
            using var json = JsonDocument.Parse(content.AsMemory(content.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0));
            return json.RootElement.GetProperty("version").GetInt32() switch
            {
                Version => read(json.RootElement.GetProperty("content")),
                > Version and int newer => throw new StateException(
                    $"{path} has format {newer}, from a newer appliance-agent; this one reads format {Version}. Upgrade again, or name another --state-dir"),
                _ => throw new FormatException("It has no valid version."),
            };
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StateException($"cannot read {path}: {error.Message} Fix that, or name another --state-dir");
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            warnings.Report(DeviceText.Printable($"{path} is damaged and is not used: {error.Message} {SetAside()}"));
            return null;
        }
    }

    /// <summary>
    /// Returns whether the content is safely on disk. A write that is merely late goes on, and the last one wins.
    /// </summary>
    public bool Save(Action<Utf8JsonWriter> writeContent)
    {
        if (!saves)
        {
            return true;
        }

        ArrayBufferWriter<byte> buffer = new();
        using (Utf8JsonWriter json = new(buffer, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WritePropertyName("content");
            writeContent(json);
            json.WriteEndObject();
        }

        Task<bool> write;
        bool stuck;
        lock (_gate)
        {
            _unwritten = buffer.WrittenSpan.ToArray();
            stuck = !_lastWrite.IsCompleted;
            write = _lastWrite = _lastWrite.ContinueWith(
                _ => WriteLatest(), CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
        }

        if (!stuck && write.Wait(Patience))
        {
            return write.Result;
        }

        warnings.Report($"writing {path} takes more than {Patience.TotalSeconds} s; is its disk hung? SETs fail until it is written");
        return false;
    }

    private bool WriteLatest()
    {
        try
        {
            if (Volatile.Read(ref _unwritten) is { } content)
            {
                DurableFile.Replace(
                    path!,
                    _mustNotOverwrite ? throw new IOException("It is damaged, and could not be set aside.") : content);
                Interlocked.CompareExchange(ref _unwritten, null, content);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warnings.Report($"cannot save {path}: {error.Message}");
            return false;
        }
    }

    private string SetAside()
    {
        if (!saves)
        {
            return "";
        }

        string aside = Enumerable.Range(1, int.MaxValue)
            .Select(number => $"{path}.damaged-{number}")
            .First(name => !Path.Exists(name));
        try
        {
            File.Move(path!, aside);
            return $"It is kept as {aside}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _mustNotOverwrite = true;
            return $"It cannot be set aside: {error.Message}";
        }
    }
}
