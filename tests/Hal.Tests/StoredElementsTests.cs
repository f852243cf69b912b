using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;
using CsCheck;

namespace ApplianceAgent.Hal.Tests;

public sealed class StoredElementsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_chunk_has_the_first_elements_of_its_type_from_its_address_on(bool isInOrder) =>
        Gen.Select(Gen.Byte[0, 30].Array[1, 20], Gen.Int[0, 31], Gen.Int[1, 8]).ForAll(sample =>
        {
            (byte[] addresses, int first, int count) = sample;
            addresses = isInOrder ? [.. addresses.Order()] : addresses;
            ElementDescriptor[] slots = [.. addresses.Select(address => Element(ElementType.Slot, address))];
            StoredElements stored = new(ElementStatusData.Encode([Element(ElementType.Robot, 15), .. slots]));

            byte[] chunk = stored.Select(ElementType.Slot, first, count);

            Assert.Equal(ElementStatusData.Encode([.. slots.Where(slot => slot.Address >= first).Take(count)]), chunk);
        });

    private static ElementDescriptor Element(ElementType type, byte address)
    {
        byte[] bytes = new byte[ElementDescriptor.FixedLength];
        bytes[1] = address;
        return new ElementDescriptor(type, TagFlags: 0, bytes.Length, bytes);
    }
}
