using System.ComponentModel;
using System.Diagnostics;

namespace ApplianceAgent.Agent.Snmpd;

internal sealed record ProgramResult(bool Succeeded, string Output, string Errors)
{
    public string Complaint => Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).FirstOrDefault("it failed");
}

internal static class Programs
{
    /// <exception cref="IOException">It is not installed, or does not end in time.</exception>
    public static ProgramResult Run(
        string program, string[] arguments, TimeSpan patience, Dictionary<string, string>? environment = null)
    {
        ProcessStartInfo start = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(patience))
            {
                process.Kill();
                throw new IOException($"{program} did not end within {patience.TotalSeconds} s");
            }

            return new ProgramResult(process.ExitCode == 0, output.Result, errors.Result);
        }
        catch (Win32Exception error)
        {
            throw new FileNotFoundException($"{program} is not installed", program, error);
        }
    }
}
