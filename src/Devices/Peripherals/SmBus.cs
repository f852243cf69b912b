using ApplianceAgent.Devices.Interop;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Devices.Peripherals;

/// <summary>
/// Reads a register through i2c-dev. System.Device.I2c cannot: it needs plain I2C transfers, which a PC's SMBus
/// controller lacks, and it takes an address even from a kernel driver that owns it.
/// </summary>
internal static unsafe class SmBus
{
    public static PeripheralReply Read(I2cRequest request)
    {
        string path = $"/dev/i2c-{request.Bus}";
        using SafeFileHandle? bus = Libc.OpenForReading(path);
        byte* data = stackalloc byte[SmBusIoctl.DataLength];
        SmBusIoctl transfer = new()
        {
            ReadWrite = SmBusIoctl.I2C_SMBUS_READ,
            Command = request.Register,
            Size = request.Length == 1 ? SmBusIoctl.I2C_SMBUS_BYTE_DATA : SmBusIoctl.I2C_SMBUS_WORD_DATA,
            Data = data,
        };
        if (bus is null
            || Libc.Ioctl(bus, SmBusIoctl.I2C_SLAVE, (void*)request.Address) != 0
            || Libc.Ioctl(bus, SmBusIoctl.I2C_SMBUS, &transfer) != 0)
        {
            int errno = Libc.Errno;
            string trouble = errno switch
            {
                Libc.ENOENT => $"there is no {path}; check the bus number, and run 'modprobe i2c-dev'",
                Libc.EBUSY => $"a kernel driver owns address 0x{request.Address:x2} of {path}",
                _ => $"address 0x{request.Address:x2} of {path}: {Libc.Describe(errno)}",
            };
            return errno is Libc.EACCES or Libc.EPERM
                ? PeripheralReply.Forbidden(trouble)
                : PeripheralReply.Failed(trouble);
        }

        // SMBus takes a word's first byte for the low one, so on our little-endian machines they lie as they came.
        return new PeripheralReply(new ReadOnlySpan<byte>(data, request.Length).ToArray());
    }
}
