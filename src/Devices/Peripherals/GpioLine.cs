using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Runtime.InteropServices;
using ApplianceAgent.Devices.Interop;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Peripherals;

/// <summary>Reads an input through libgpiod, and holds the line only for that moment.</summary>
internal static class GpioLine
{
    private static readonly Lazy<Func<int, GpioDriver>?> OpenChip = new(() =>
        NativeLibrary.TryLoad("libgpiod.so.2", out _) ? chip => new LibGpiodDriver(chip)
        : NativeLibrary.TryLoad("libgpiod.so.3", out _) ? chip => new LibGpiodV2Driver(chip)
        : null);

    public static PeripheralReply Read(GpioRequest request)
    {
        string name = $"line {request.Line} of /dev/gpiochip{request.Chip}";
        if (OpenChip.Value is not { } open)
        {
            return PeripheralReply.Failed("GPIO needs libgpiod; install libgpiod2, libgpiod3 or libgpiod");
        }

        try
        {
            using GpioController controller = new(open(request.Chip));
            if (request.Line >= controller.PinCount)
            {
                return PeripheralReply.Failed($"there is no {name}");
            }

            // Making an output an input would switch whatever it drives.
            controller.OpenPin(request.Line);
            if (controller.GetPinMode(request.Line) == PinMode.Output)
            {
                return PeripheralReply.Failed($"{name} is an output, so the agent does not read it");
            }

            controller.SetPinMode(request.Line, PinMode.Input);
            return new PeripheralReply([(byte)(controller.Read(request.Line) == PinValue.High ? 1 : 0)]);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or ArgumentException or GpiodException or PlatformNotSupportedException)
        {
            // The library's errors do not tell a lack of permission from anything else.
            using SafeFileHandle? chip = Libc.OpenForReading($"/dev/gpiochip{request.Chip}");
            bool isForbidden = chip is null && Libc.Errno is Libc.EACCES or Libc.EPERM;
            string trouble = $"{name}: {error.Message}";
            return isForbidden ? PeripheralReply.Forbidden(trouble) : PeripheralReply.Failed(trouble);
        }
    }
}
