namespace ApplianceAgent.Agent.Commands;

internal enum ExitCode
{
    Success = 0,

    /// <summary>The command was right but could not be carried out.</summary>
    Failure = 1,

    /// <summary>An argument, a setting, or a mock or capture is wrong. Trying again will not help.</summary>
    BadInput = 2,
}
