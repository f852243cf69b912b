namespace ApplianceAgent.Model;

public readonly record struct ErrorCounts(ulong? Retries, ulong? Corrected, ulong? Uncorrected);

/// <param name="LimitCelsius">The highest at which the device can run without harm.</param>
public readonly record struct Temperature(int Celsius, int? LimitCelsius)
{
    public bool? IsTooHigh => LimitCelsius is { } limit ? Celsius > limit : null;

    public Health Finding => IsTooHigh == true
        ? new Health(HealthState.Degraded, $"it is hotter than its limit of {LimitCelsius} C", HealthCause.Overheating)
        : Health.Ok;
}
