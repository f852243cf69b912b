using System.ComponentModel;
using System.Diagnostics;

namespace ApplianceAgent.Agent.Snmpd;

internal sealed record ProgramResult(bool Succeeded, string Output, string Errors)
{
    public string Complaint => Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).FirstOrDefault("it failed");
}

internal static class Programs
{
    /// <summary>systemd gives a service 90 seconds to start.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    /// <exception cref="IOException">It is not installed, or does not end in time.</exception>
    public static ProgramResult Run(string program, string[] arguments, Dictionary<string, string>? environment = null)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(Patience))
            {
                process.Kill();
                throw new IOException($"{program} did not end within {Patience.TotalSeconds} s");
            }

            return new ProgramResult(process.ExitCode == 0, output.Result, errors.Result);
        }
        catch (Win32Exception error)
        {
            string package = program.StartsWith("snmp", StringComparison.Ordinal)
                ? " (the package snmp, or net-snmp-utils)"
                : "";
            throw new FileNotFoundException($"{program} is not installed{package}", program, error);
        }
    }
}
