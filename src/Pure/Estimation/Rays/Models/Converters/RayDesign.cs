namespace ThzRepro;

/// <summary>
/// Rays as a linear model with real parameters, near given directions and gains. The parameters are the real and the
/// imaginary part of each ray's gain in each slice, and then a small move of each cosine.
/// </summary>
/// <param name="Problem">The link.</param>
/// <param name="Paths">The directions.</param>
/// <param name="Gains">The gains, with a row for each ray and a column for each slice.</param>
internal sealed record RayDesign(RayProblem Problem, RayPath[] Paths, ComplexMatrix Gains)
{
    public int GainParameters => 2 * Gains.Size;

    public int Parameters => GainParameters + Problem.Geometry.Axes.Count * Paths.Length;

    /// <summary>
    /// A row for each parameter. The columns are the real parts of a slice's pilots, then the imaginary parts, and
    /// then the same for the next slice.
    /// </summary>
    public ComplexMatrix OfPilots()
    {
        var parts = new List<ComplexMatrix>();
        for (var slice = 0; slice < Problem.Slices; slice++)
        {
            var (receive, transmit) = Problem.Atoms(Paths, slice % Problem.Subcarriers).Factors();
            var directions = DirectionsIn(slice);
            var complex = ComplexMatrix.Create(Parameters, receive.Rows * transmit.Rows, (parameter, pilot) =>
            {
                var (term, factor) = directions[parameter];
                return factor * receive[pilot % receive.Rows, term] * transmit[pilot / receive.Rows, term].Conjugate();
            });
            parts.Add(complex.RealPart());
            parts.Add(complex.Map(entry => entry.Imaginary).RealPart());
        }

        return ComplexMatrix.SideBySide(parts);
    }

    /// <summary>H of a slice.</summary>
    public ComplexMatrix Channel(int slice)
    {
        var atoms = RayAtoms.AtAntennas(Problem.Geometry, Paths, Problem.RelativeFrequencyOf(slice));
        return atoms.Combine(ray => Gains[ray, slice]);
    }

    /// <summary>The mean of Σ ‖Ĥ − H‖² if the parameters' errors have this covariance.</summary>
    public double ErrorOf(ComplexMatrix covariance)
    {
        var error = 0.0;
        for (var slice = 0; slice < Problem.Slices; slice++)
        {
            var atoms = RayAtoms.AtAntennas(Problem.Geometry, Paths, Problem.RelativeFrequencyOf(slice));
            var directions = DirectionsIn(slice);
            foreach (var (i, row) in directions.Index())
            {
                foreach (var (j, column) in directions.Index())
                {
                    var product = row.Factor.Conjugate() * atoms.InnerProduct(row.Term, column.Term) * column.Factor;
                    error += covariance[i, j].Real * product.Real;
                }
            }
        }

        return error;
    }

    /// <summary>The rays that these values of the parameters stand for.</summary>
    public RayDesign MovedTo(ComplexMatrix values)
    {
        Complex Gain(int ray, int slice)
        {
            var first = 2 * (ray + slice * Paths.Length);
            return new(values[first].Real, values[first + 1].Real);
        }

        var moves = values.View.Block(GainParameters, 0, Parameters - GainParameters, 1).ToMatrix();
        return new(
            Problem,
            Problem.Geometry.Moved(Paths, moves),
            ComplexMatrix.Create(Gains.Rows, Gains.Columns, Gain)
        );
    }

    /// <summary>The ray that a parameter belongs to.</summary>
    public int RayOf(int parameter) =>
        (parameter < GainParameters ? parameter / 2 : parameter - GainParameters) % Paths.Length;

    // A parameter moves a slice along one term of RayAtoms, times a factor.
    private (int Term, Complex Factor)[] DirectionsIn(int slice)
    {
        (int, Complex) DirectionOf(int parameter)
        {
            var ray = RayOf(parameter);
            if (parameter >= GainParameters)
                return (Paths.Length + parameter - GainParameters, Gains[ray, slice]);

            var isOfSlice = parameter / 2 / Paths.Length == slice;
            var unit = parameter % 2 == 0 ? Complex.One : Complex.ImaginaryOne;
            return (ray, isOfSlice ? unit : 0);
        }

        return [.. Enumerable.Range(0, Parameters).Select(DirectionOf)];
    }
}
