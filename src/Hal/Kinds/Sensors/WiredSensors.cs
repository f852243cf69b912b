using System.Device.I2c;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Model;
using Iot.Device.Lm75;
using Iot.Device.Mcp9808;

namespace ApplianceAgent.Hal.Kinds.Sensors;

/// <summary>The I2C sensors and GPIO inputs that the settings name.</summary>
internal static class WiredSensors
{
    public static Part Describe(
        I2cSensor sensor, double? celsius, string? trouble, HealthCause cause = HealthCause.Other)
    {
        Reading reading = new(
            Quantity.Celsius, celsius, sensor.LimitCelsius is null ? null : new Thresholds(null, sensor.LimitCelsius));
        Health health = celsius is null ? Health.Unknown(trouble, cause) : reading.Overheating;
        return new Part($"i2c {sensor.Name}", PartKind.Sensor, sensor.Name, sensor.Address, health, reading) { IsConfigured = true };
    }

    public static Part Describe(GpioInput input, bool? isHigh, string? trouble, HealthCause cause = HealthCause.Other) => new(
        $"gpio {input.Name}",
        PartKind.Sensor,
        input.Name,
        input.Line,
        isHigh is null
            ? Health.Unknown(trouble, cause)
            : Health.DegradedIf(isHigh == input.FaultLevel, isHigh.Value ? "it is high" : "it is low"),
        new Reading(Quantity.Truth, isHigh is null ? null : isHigh.Value ? 1 : 0))
    { IsConfigured = true };

    public static Part Read(GpioInput input, IPeripherals peripherals)
    {
        PeripheralReply reply = peripherals.Ask(new GpioRequest(input.Chip, input.Line));
        return Describe(
            input,
            reply.Data is [0 or 1] ? reply.Data[0] == 1 : null,
            reply.Trouble ?? "it is neither high nor low",
            reply.Cause);
    }

    public static Part Read(I2cSensor sensor, Attributes root, IPeripherals peripherals)
    {
        // An address that a kernel driver has bound is that driver's to read.
        if (root[$"sys/bus/i2c/devices/{sensor.Bus}-{sensor.Address:x4}/hwmon"].Children.FirstOrDefault() is { Folder: not null } chip)
        {
            return Describe(sensor, HwmonReader.Value(chip, "temp1_input", 1e3), "its kernel driver gives no reading");
        }

        using ReadOnlyDevice device = new(sensor, peripherals);
        try
        {
            double celsius = (sensor.Chip == I2cChip.Lm75 ? new Lm75(device).Temperature : new Mcp9808(device).Temperature).DegreesCelsius;
            return Describe(
                sensor, celsius is >= -55 and <= 125 ? celsius : null, "it gives a temperature outside its range");
        }
        catch (Exception error)
        {
            // A binding that meets another chip throws a bare Exception.
            return Describe(sensor, null, error.Message, device.LastCause);
        }
    }

    /// <summary>
    /// Lets a binding read registers. Each also writes its chip's configuration, to wake it; that never reaches the
    /// bus.
    /// </summary>
    private sealed class ReadOnlyDevice(I2cSensor sensor, IPeripherals peripherals) : I2cDevice
    {
        private byte _register;
        private byte[] _lastRead = [];

        public HealthCause LastCause { get; private set; }

        public override I2cConnectionSettings ConnectionSettings { get; } = new(sensor.Bus, sensor.Address);

        public override void Read(Span<byte> buffer)
        {
            PeripheralReply reply =
                peripherals.Ask(new I2cRequest(sensor.Bus, sensor.Address, _register, buffer.Length));
            LastCause = reply.Cause;
            _lastRead = reply.Data?.Length == buffer.Length
                ? reply.Data
                : throw new IOException(reply.Trouble ?? "it gives a register of another length");
            _lastRead.CopyTo(buffer);
        }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            _register = buffer[0];
            if (buffer.Length > 1 && !buffer[1..].SequenceEqual(_lastRead))
            {
                throw new IOException("it is shut down, and the agent does not write to it");
            }
        }

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            Write(writeBuffer);
            Read(readBuffer);
        }
    }
}
