namespace ApplianceAgent.Hal.Sensors;

/// <summary>What to read on the controller's board. I2C, GPIO and serial ports are touched only if they are named here.</summary>
public sealed record BoardOptions
{
    public bool ReadHwmon { get; init; } = true;

    public IReadOnlyList<I2cSensor> I2c { get; init; } = [];

    public IReadOnlyList<GpioInput> Gpio { get; init; } = [];

    public string? UpsPort { get; init; }
}

public enum I2cChip
{
    Lm75,
    Mcp9808,
}

/// <param name="LimitCelsius">Above which it is a fault.</param>
public sealed record I2cSensor(string Name, I2cChip Chip, int Bus, int Address, double? LimitCelsius = null);

/// <param name="FaultLevel">True if high is a fault, and false if low is.</param>
public sealed record GpioInput(string Name, int Chip, int Line, bool? FaultLevel = null);
