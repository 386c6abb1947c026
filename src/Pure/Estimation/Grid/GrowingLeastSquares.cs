namespace ThzRepro;

/// <summary>
/// The least-squares fit of the pilots by the atoms that <see cref="Omp"/> has chosen. It is a local workspace that
/// updates the fit for each new atom, and never solves afresh. Follow each added atom with one update.
/// </summary>
/// <remarks>
/// Let Φ_I hold the chosen atoms. The class keeps an upper triangular U for which Φ_I U has orthonormal columns.
/// <list type="number">
/// <item>A new atom φ has the coordinates p = Uᴴ Φ_Iᴴ φ in those columns.</item>
/// <item>The part of φ that they do not span is d = φ − Φ_I U p = [Φ_I φ] u, with u = (−U p, 1).</item>
/// <item>Its energy is ‖d‖² = ‖φ‖² − ‖p‖², and the next column of U is u/‖d‖.</item>
/// <item>The residual r is orthogonal to Φ_I, so dᴴ r = φᴴ r. The best step along d is therefore φᴴ r/‖d‖².</item>
/// <item>The coefficients change by that step times u, and ‖r‖² falls by |φᴴ r|²/‖d‖².</item>
/// </list>
/// </remarks>
internal sealed class GrowingLeastSquares(KroneckerSensing sensing)
{
    // U is stored in strips of this many columns. Each is only as tall as its last column, so zeros cost nothing.
    private const int StripWidth = 48;

    // If less than this share of an atom's energy is new, that part is only rounding error.
    private const double LeastNewShare = 1e-12;

    private readonly Func<int, int, Complex> gram = sensing.Gram();
    private readonly List<int> chosen = [];
    private readonly List<MatrixView> strips = [];
    private readonly MatrixView coefficients = MatrixView.Zeros(sensing.Atoms, 1, complex: true);

    // This is ‖d‖² of the newest atom.
    private double newEnergy;

    public int AtomCount => chosen.Count;

    /// <summary>The coefficient of every atom. It is zero for those that are not chosen.</summary>
    public ComplexMatrix Coefficients => coefficients.ToMatrix();

    /// <summary>Adds an atom. If the chosen ones already span it, this returns false, and the fit is final.</summary>
    public bool TryAddAtom(int atom)
    {
        var count = AtomCount;
        if (count % StripWidth == 0)
            strips.Add(MatrixView.Zeros(count + StripWidth, StripWidth, sensing.IsComplex));

        // These rows are φᴴ Φ_I and pᴴ.
        var overlaps = MatrixView.Zeros(1, count, sensing.IsComplex);
        var coordinates = MatrixView.Zeros(1, count, sensing.IsComplex);
        for (var i = 0; i < count; i++)
            overlaps[0, i] = gram(atom, chosen[i]);

        // Each strip gives its part of p, and then its part of −U p.
        var u = ColumnOfLastStrip(count);
        for (var first = 0; first < count; first += StripWidth)
        {
            var width = Math.Min(StripWidth, count - first);
            var strip = strips[first / StripWidth].Block(0, 0, first + width, width);
            var stripCoordinates = coordinates.ColumnRange(first, width);
            Product.Set(stripCoordinates, overlaps.ColumnRange(0, strip.Rows), strip);
            Product.Subtract(u.Block(0, 0, strip.Rows, 1), strip, stripCoordinates.Adjoint);
        }

        var atomEnergy = gram(atom, atom).Real;
        newEnergy = atomEnergy - coordinates.ToMatrix().Energy;
        if (newEnergy <= LeastNewShare * atomEnergy)
            return false;

        u[count, 0] = 1;
        chosen.Add(atom);
        return true;
    }

    /// <summary>Fits the newest atom too, given its correlation φᴴ r. It returns the fall in ‖r‖².</summary>
    public double UpdateCoefficients(Complex correlation)
    {
        var u = ColumnOfLastStrip(AtomCount - 1);
        var step = correlation / newEnergy;
        var inverseNorm = 1 / Math.Sqrt(newEnergy);
        for (var i = 0; i < AtomCount; i++)
        {
            coefficients[chosen[i], 0] += step * u[i, 0];
            u[i, 0] *= inverseNorm;
        }

        return correlation.SquaredModulus() / newEnergy;
    }

    // The view of this column of U ends at the diagonal.
    private MatrixView ColumnOfLastStrip(int column) => strips[^1].Block(0, column % StripWidth, column + 1, 1);
}
