<linker>
  <!--
    The sensor bindings give a UnitsNet temperature, which we only read in the Celsius that it was made from. These two initializers
    would bring in every other quantity and conversion, a third of the binary. A test reads each kind of sensor with the published one.
  -->
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.UnitsNetSetup">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
    <type fullname="UnitsNet.Quantity">
      <method signature="System.Void .cctor()" body="stub" />
    </type>
  </assembly>
</linker>
