using System.Reflection;
using System.Reflection.Emit;
using PureHDF;
using PureHDF.VOL.Native;

namespace ThzRepro.Figures;

/// <summary>
/// Opens a file with PureHDF so that our own function reads its fields of variable length. PureHDF allocates such a
/// field before it touches the stream, so no stream can refuse it in time. Its driver has the right method to override,
/// but is internal, and so the subclass is made at run time. If another version of PureHDF names these parts
/// differently, this class throws, and every test of version 7.3 fails.
/// </summary>
internal static class Hdf5Driver
{
    private const string ReaderField = "ReadField";

    private static readonly Type Subclass = DefineSubclass();

    /// <summary>Opens the file. <paramref name="readField"/> takes a length, and reads that many bytes.</summary>
    public static NativeFile Open(Stream stream, Func<int, byte[]> readField)
    {
        const bool LeaveOpen = true;
        var driver = Activator.CreateInstance(Subclass, stream, LeaveOpen)!;
        Subclass.GetField(ReaderField)!.SetValue(driver, readField);

        // The other arguments are the file's path, whether to delete it, and the options.
        var anyDriver = Subclass.BaseType!.BaseType!;
        Type[] parameters = [anyDriver, typeof(string), typeof(bool), typeof(H5ReadOptions)];
        const BindingFlags PrivateStatic = BindingFlags.Static | BindingFlags.NonPublic;
        var open = typeof(NativeFile).GetMethod("InternalOpen", PrivateStatic, parameters)!;
        return (NativeFile)open.Invoke(null, [driver, "", false, null])!;
    }

    // In C#, the subclass would be:
    //
    //     class CheckedDriver(Stream stream, bool leaveOpen) : H5StreamDriver(stream, leaveOpen)
    //     {
    //         public Func<int, byte[]> ReadField;
    //         public override byte[] ReadBytes(int count) => ReadField(count);
    //     }
    private static Type DefineSubclass()
    {
        var library = typeof(NativeFile).Assembly;
        var driver = library.GetType("PureHDF.VFD.H5StreamDriver", throwOnError: true)!;
        var subclass = ModuleWithAccessTo(library).DefineType("CheckedDriver", TypeAttributes.Sealed, driver);
        var reader = subclass.DefineField(ReaderField, typeof(Func<int, byte[]>), FieldAttributes.Public);
        DefineConstructor(subclass, driver);
        OverrideReadBytes(subclass, driver, reader);
        return subclass.CreateType();
    }

    private static void DefineConstructor(TypeBuilder subclass, Type driver)
    {
        Type[] parameters = [typeof(Stream), typeof(bool)];
        var constructor = subclass.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, parameters);
        var code = constructor.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Call, driver.GetConstructor(parameters)!);
        code.Emit(OpCodes.Ret);
    }

    private static void OverrideReadBytes(TypeBuilder subclass, Type driver, FieldInfo reader)
    {
        const MethodAttributes Override = MethodAttributes.Public | MethodAttributes.Virtual;
        var readBytes = subclass.DefineMethod("ReadBytes", Override, typeof(byte[]), [typeof(int)]);
        subclass.DefineMethodOverride(readBytes, driver.GetMethod("ReadBytes")!);
        var code = readBytes.GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldfld, reader);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Callvirt, typeof(Func<int, byte[]>).GetMethod("Invoke")!);
        code.Emit(OpCodes.Ret);
    }

    // The runtime lets an assembly use another's internals if it declares and carries an attribute of this name.
    private static ModuleBuilder ModuleWithAccessTo(Assembly library)
    {
        const string Name = "ThzRepro.Hdf5Driver";
        const string AttributeName = "System.Runtime.CompilerServices.IgnoresAccessChecksToAttribute";
        var assembly = AssemblyBuilder.DefineDynamicAssembly(new(Name), AssemblyBuilderAccess.Run);
        var module = assembly.DefineDynamicModule(Name);

        Type[] parameters = [typeof(string)];
        var attribute = module.DefineType(AttributeName, TypeAttributes.Public, typeof(Attribute));
        var constructor = attribute.DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, parameters);
        constructor.GetILGenerator().Emit(OpCodes.Ret);

        var finished = attribute.CreateType().GetConstructor(parameters)!;
        assembly.SetCustomAttribute(new CustomAttributeBuilder(finished, [library.GetName().Name]));
        return module;
    }
}
