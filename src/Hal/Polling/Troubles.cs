using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>The health of what a failing reader should have told of.</summary>
internal static class Troubles
{
    public static Health Silence => Health.Unknown("it does not answer");

    public static Health Of(Exception error) =>
        Health.Unknown($"the agent could not read it: {DeviceText.Printable(error.Message)}");
}
