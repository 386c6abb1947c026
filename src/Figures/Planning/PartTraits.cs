namespace ThzRepro.Figures;

/// <summary>Gives methods and metrics the property Traits, which their public types do not have.</summary>
internal static class PartTraits
{
    extension(Method method)
    {
        public Traits.OfMethod Traits => Procedure.TraitsOf(method);
    }

    extension(Metric metric)
    {
        public Traits.OfMetric Traits => Procedure.TraitsOf(metric);
    }
}
