namespace ThzRepro;

/// <summary>X ↦ C X Bᴴ and its adjoint, into buffers. An iteration with thousands of such small products would otherwise spend its time on allocation.</summary>
internal sealed class KroneckerProduct(ComplexMatrix c, ComplexMatrix b)
{
    private readonly ComplexMatrix adjoint = c.Adjoint();
    private readonly MatrixView half = MatrixView.Zeros(c.Rows, b.Columns, complex: true);

    public void Forward(in MatrixView from, in MatrixView to)
    {
        Product.Set(HalfFor(from), c.View, from);
        Product.Set(to, HalfFor(from), b.View.Adjoint);
    }

    public void Back(in MatrixView from, in MatrixView to)
    {
        Product.Set(HalfFor(from), from.Reshape(c.Rows, b.Rows), b.View);
        Product.Set(to, adjoint.View, HalfFor(from));
    }

    private MatrixView HalfFor(in MatrixView from) => (from.Im ?? c.Im ?? b.Im) is null ? half with { Im = null } : half;
}
