using System.Text;

namespace ApplianceAgent.Devices.Files;

/// <summary>Reads a file that a person may have saved with any editor.</summary>
public static class TextFile
{
    private static readonly UTF8Encoding StrictUtf8 =
        new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The text with LF line ends, from UTF-8, UTF-16 or UTF-32. Other bytes are read as Latin-1.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or is larger than <paramref name="maxBytes"/>.
    /// </exception>
    public static string Read(string path, int maxBytes)
    {
        try
        {
            using FileStream file =
                new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            using MemoryStream content = new();
            Span<byte> chunk = stackalloc byte[4096];
            for (int count; (count = file.Read(chunk)) > 0;)
            {
                content.Write(content.Length + count <= maxBytes ? chunk[..count] : throw new InputException($"{path}: larger than the limit of {maxBytes / 1024} KiB"));
            }

            return Decode(content.ToArray()).TrimStart('\uFEFF').TrimEnd('\x1A').ReplaceLineEndings("\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: " + error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                UnauthorizedAccessException =>
                    Directory.Exists(path) ? "a folder, where a file is expected" : "permission denied",
                _ => error.Message,
            });
        }
    }

    private static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => StrictUtf8,
        };
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return Encoding.Latin1.GetString(bytes);
        }
    }
}
