namespace ThzRepro;

/// <summary>
/// Lower bounds on the mean of Σ ‖Ĥ − H‖² over the slices. They depend on the beams, the noise level and the true
/// rays, but not on the received pilots. The rounding of converters counts as more noise, and a line of sight as a
/// product of two responses.
/// </summary>
public static class Bounds
{
    // Blocks whose gains have magnitudes this close, as a share, differ by rounding only.
    private const double SameMagnitudeWithin = 1e-9;

    // A singular value of the information below this share of the largest belongs to a direction that is not sounded.
    private const double LeastInformation = 1e-11;

    // A cosine counts as sounded if at least this share of it lies in the directions that are.
    private const double LeastShareShown = 0.999;

    /// <summary>
    /// The paper's Bayesian Cramér-Rao bound, Tr{Ψ J⁻¹ Ψᴴ} with J = Φᴴ Φ/σ² + Γ⁻¹, summed over the slices. The
    /// directions are known: Ψ holds the true rays' responses, and Γ holds their powers.
    /// </summary>
    /// <param name="observation">The training beams, the arrays and a known noise level.</param>
    /// <param name="channel">The true channel, with its rays.</param>
    /// <exception cref="BadInputException">
    /// The channel has no rays or does not fit the observation, or the noise level is not known.
    /// </exception>
    public static double Bayesian(Observation observation, Channel channel)
    {
        CheckChannel(observation, channel);
        var white = observation.Whitened();
        var noiseVariance = white.RequiredNoiseVariance;
        var rays = channel.Rays;

        // The built-in channels change only the phases from block to block, so one block stands for all of them.
        var blocksAreAlike = rays.All(ray => KeepsItsMagnitudes(ray, white.Subcarriers));
        var distinctBlocks = blocksAreAlike ? 1 : white.Blocks;

        var bound = 0.0;
        foreach (var (subcarrier, atoms) in AtomsBySubcarrier(white, RayGeometry.Of(white), rays).Index())
        {
            for (var block = 0; block < distinctBlocks; block++)
            {
                var slice = block * white.Subcarriers + subcarrier;
                var magnitudes = rays.Select(ray => ray.Gains[slice].Modulus()).ToArray();
                bound += BayesianOfSlice(atoms, magnitudes, noiseVariance);
            }
        }

        return blocksAreAlike ? bound * white.Blocks : bound;
    }

    /// <summary>
    /// The Cramér-Rao bound for unbiased estimators that know neither the gains of any slice nor the directions, which
    /// all slices share. With spherical wavefronts, they do not know the ranges either. It is infinite if the pilots
    /// cannot tell these unknowns apart.
    /// </summary>
    /// <param name="observation">The training beams, the arrays and a known noise level.</param>
    /// <param name="channel">The true channel, with its rays.</param>
    /// <exception cref="BadInputException">
    /// The channel has no rays or does not fit the observation, or the noise level is not known.
    /// </exception>
    public static double CramerRao(Observation observation, Channel channel)
    {
        CheckChannel(observation, channel);
        var white = observation.Whitened();
        return white.RequiredNoiseVariance * InformationOn(white, channel).ErrorOfChannel;
    }

    /// <summary>
    /// The same bound on the squared error of the strongest ray's direction cosines, on average over those that the
    /// arrays resolve.
    /// </summary>
    internal static double OfStrongestDirection(Observation observation, Channel channel)
    {
        CheckChannel(observation, channel);
        var white = observation.Whitened();
        var (information, inverse, errorOfChannel) = InformationOn(white, channel);

        var rays = DistinctRays(channel);
        var strongest = StrongestAmong(rays);
        var axes = RayGeometry.Of(white).CosineAxes.Count;
        var unknowns = Enumerable.Range(0, axes).Select(axis => axis * rays.Length + strongest).ToList();

        // A pseudo-inverse leaves out what the pilots do not show. Such a cosine has no bound, and not a small one.
        var shown = inverse * information;
        if (double.IsInfinity(errorOfChannel) || unknowns.Any(i => shown[i, i].Real < LeastShareShown))
            return double.PositiveInfinity;

        // The information is that of rays with the power 1, and a cosine sees half of the complex noise.
        var ofUnitRay = unknowns.Average(i => inverse[i, i].Real) / 2;
        return white.RequiredNoiseVariance * ofUnitRay / PowerOf(rays[strongest]);
    }

    /// <summary>The directions from which most power arrives, over all slices.</summary>
    internal static RayPath StrongestPath(Channel channel)
    {
        var rays = DistinctRays(channel);
        return PathOf(rays[StrongestAmong(rays)]);
    }

    private static Information InformationOn(Observation white, Channel channel)
    {
        var rays = Array.ConvertAll(DistinctRays(channel), WithUnitPower);
        var geometry = channel.HasRanges ? RayGeometry.Of(white).WithRanges() : RayGeometry.Of(white);
        var cosines = geometry.Axes.Count * rays.Length;

        // The information says how well the pilots fix the cosines, and the spread how their errors show in Ĥ.
        var information = ComplexMatrix.Zeros(cosines, cosines);
        var spread = ComplexMatrix.Zeros(cosines, cosines);
        var errorFromGains = 0.0;
        var withWeakPrior = new WeakPriorBound(cosines, new RayProblem(white).MeanAtomEnergy);
        foreach (var (subcarrier, (sensed, radiated)) in AtomsBySubcarrier(white, geometry, rays).Index())
        {
            var inverseGram = sensed.Gram.PseudoInverse();
            errorFromGains += white.Blocks * Trace(inverseGram * radiated.Gram);

            // The fitted gains take up a part Φ X of the derivatives D by the cosines. Only D − Φ X is left.
            var x = inverseGram * sensed.CrossGram;
            var leftInPilots = sensed.DerivativeGram - sensed.CrossGram.AdjointTimes(x);
            var leftInChannel = radiated.GramOfLeftOver(x);

            var gains = CentredGains(white, rays, subcarrier);
            information += RayAtoms.WeightedByGains(leftInPilots, gains);
            spread += RayAtoms.WeightedByGains(leftInChannel, gains);
            withWeakPrior.Add(sensed, radiated, gains);
        }

        // A cosine is real, so it sees only half of the complex noise.
        var inverseInformation = Svd.Of(information).Above(LeastInformation).PseudoInverse();
        var errorFromDirections = Trace(inverseInformation * spread) / 2;
        var error = errorFromGains + errorFromDirections;
        return new(information, inverseInformation, withWeakPrior.Confirms(error) ? error : double.PositiveInfinity);
    }

    private static void CheckChannel(Observation observation, Channel channel)
    {
        if (channel.Rays.Count == 0)
            throw new BadInputException("The channel has no rays, but a bound needs the true rays.");

        var actual = $"{channel.Slices.Count} slice(s) of {channel.Matrix.Shape}";
        var expected =
            $"{observation.Slices.Count} slice(s) of {observation.Combiner.Rows} × {observation.Precoder.Rows}";
        var fits =
            channel.Slices.Count == observation.Slices.Count
            && channel.Matrix.Rows == observation.Combiner.Rows
            && channel.Matrix.Columns == observation.Precoder.Rows;
        Require.That(fits, "The channel", actual, $"{expected}, as the observation has");
    }

    private static bool KeepsItsMagnitudes(Ray ray, int subcarriers)
    {
        for (var slice = subcarriers; slice < ray.Gains.Count; slice++)
        {
            var inFirstBlock = ray.Gains[slice % subcarriers].Modulus();
            if (Math.Abs(ray.Gains[slice].Modulus() - inFirstBlock) > SameMagnitudeWithin * inFirstBlock)
                return false;
        }

        return true;
    }

    // σ² Tr{(Γ^½ Φᴴ Φ Γ^½ + σ² I)⁻¹ Γ^½ Ψᴴ Ψ Γ^½}. This form has no Γ⁻¹, so a ray may have no power.
    private static double BayesianOfSlice(TrueAtoms atoms, double[] magnitudes, double noiseVariance)
    {
        ComplexMatrix Weighted(ComplexMatrix gram) =>
            ComplexMatrix.Create(gram.Rows, gram.Columns, (i, j) => magnitudes[i] * magnitudes[j] * gram[i, j]);

        var system = Cholesky.Of(Weighted(atoms.Sensed.Gram), noiseVariance);
        return noiseVariance * Trace(system.Solve(Weighted(atoms.Radiated.Gram)));
    }

    // Rays with the same directions cannot be told apart, so they are one ray.
    private static Ray[] DistinctRays(Channel channel)
    {
        var rays = new List<Ray>();
        foreach (var group in channel.Rays.GroupBy(PathOf))
        {
            var gains = ValueList.Build(channel.Slices.Count, slice => TotalGain(group, slice));
            rays.Add(new Ray(group.Key.Arrival, group.Key.Departure, gains));
        }

        return [.. rays];
    }

    private static Complex TotalGain(IEnumerable<Ray> rays, int slice)
    {
        var total = Complex.Zero;
        foreach (var ray in rays)
            total += ray.Gains[slice];
        return total;
    }

    // A ray's overall strength does not move the bound, and equal strengths keep the information well conditioned.
    private static Ray WithUnitPower(Ray ray)
    {
        var norm = Math.Sqrt(PowerOf(ray));
        return ray.WithGains(ray.Gains.Select(gain => norm > 0 ? gain / norm : 1));
    }

    private static double PowerOf(Ray ray) => ray.Gains.Sum(gain => gain.SquaredModulus());

    private static int StrongestAmong(Ray[] rays) => rays.Index().MaxBy(ray => PowerOf(ray.Item)).Index;

    // The gains at one subcarrier, rays × blocks. Like the atoms, they refer to the middle of each array.
    private static ComplexMatrix CentredGains(Observation white, Ray[] rays, int subcarrier)
    {
        var geometry = RayGeometry.Of(white);
        Complex Gain(int ray, int block)
        {
            var centring = geometry.Centring(PathOf(rays[ray]), white.RelativeFrequencies[subcarrier]);
            return rays[ray].Gains[block * white.Subcarriers + subcarrier] * centring.Conjugate();
        }

        return ComplexMatrix.Create(rays.Length, white.Blocks, Gain);
    }

    private static IEnumerable<TrueAtoms> AtomsBySubcarrier(
        Observation white,
        RayGeometry geometry,
        IReadOnlyList<Ray> rays
    )
    {
        var problem = new RayProblem(white).With(geometry);
        var paths = rays.Select(PathOf).ToArray();
        foreach (var (subcarrier, relativeFrequency) in white.RelativeFrequencies.Index())
        {
            var sensed = problem.Atoms(paths, subcarrier);
            var radiated = RayAtoms.AtAntennas(problem.Geometry, paths, relativeFrequency);
            yield return new(sensed, radiated);
        }
    }

    private static RayPath PathOf(Ray ray) => new(ray.Arrival, ray.Departure);

    private static double Trace(ComplexMatrix matrix) => Enumerable.Range(0, matrix.Rows).Sum(i => matrix[i, i].Real);

    /// <summary>What the pilots tell about rays of the power 1, if σ² is 1.</summary>
    /// <param name="OnCosines">Half of Fisher's matrix. Its row axis · rays + ray belongs to that axis and ray.</param>
    /// <param name="Inverse">Its pseudo-inverse.</param>
    /// <param name="ErrorOfChannel">The bound on Σ ‖Ĥ − H‖², which is infinite if there is none.</param>
    private sealed record Information(ComplexMatrix OnCosines, ComplexMatrix Inverse, double ErrorOfChannel);

    /// <summary>The true rays as the pilots show them (Φ), and as they are at the antennas (Ψ).</summary>
    private sealed record TrueAtoms(RayAtoms Sensed, RayAtoms Radiated);
}
