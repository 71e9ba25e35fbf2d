<!--
  PureHDF makes generic methods by reflection, which the native compiler cannot foresee. These are the ones that reading
  NetCDF-4 needs: one for each type of number, and Object for every array and for text.
-->
<Directives>
  <Application>
    <Assembly Name="PureHDF">
      <Type Name="PureHDF.VOL.Native.NativeAttribute">
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.SByte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int16, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int32, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Single, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Double, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeDataset">
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.SByte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int16, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int32, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Int64, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Single, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Double, System.Private.CoreLib" />
        </Method>
        <Method Name="ReadCoreLevel1_Generic">
          <GenericArgument Name="System.Object, System.Private.CoreLib" /><GenericArgument Name="System.Object, System.Private.CoreLib" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.DatatypeMessage">
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.SByte, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Int16, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Int32, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Int64, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Single, System.Private.CoreLib" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedMemory">
          <GenericArgument Name="System.Double, System.Private.CoreLib" />
        </Method>
        <Method Name="BuildVariableLengthSequenceUnmanagedDecoder">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
        <Method Name="GetDecodeInfoForUnmanagedElement">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
      </Type>
      <Type Name="PureHDF.VOL.Native.NativeObjectReference1" MarshalStructure="Required All" />
      <Type Name="PureHDF.ReadUtils">
        <Method Name="DecodeUnmanagedElement">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
      </Type>
    </Assembly>
    <Assembly Name="System.Private.CoreLib">
      <Type Name="System.Runtime.CompilerServices.RuntimeHelpers">
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="PureHDF.VOL.Native.NativeObjectReference1, PureHDF" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.SByte, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Byte, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Int16, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.UInt16, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Int32, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.UInt32, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Int64, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.UInt64, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Single, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Double, System.Private.CoreLib" />
        </Method>
        <Method Name="IsReferenceOrContainsReferences">
          <GenericArgument Name="System.Object, System.Private.CoreLib" />
        </Method>
      </Type>
    </Assembly>
  </Application>
</Directives>
