using ThzRepro.Figures;

namespace ThzRepro.Tests;

public class TrialStoreTests
{
    [Fact]
    public void A_damaged_store_gives_only_trials_as_they_were_stored()
    {
        using var scratch = new Scratch();
        static Sample[] Samples(int trial) => [new(trial, 2), new(-0.1 * trial, 1e-300)];
        using (var store = new TrialStore(scratch.Folder, "key", 2, 6))
            Array.ForEach([5, 0, 3], trial => store.Add(trial, Samples(trial)));
        Mutations.Check(Directory.GetFiles(scratch["key"])[0], () =>
        {
            using var store = new TrialStore(scratch.Folder, "key", 2, 6);
            var kept = Enumerable.Range(0, 6).Where(store.Has).ToArray();
            Assert.Subset(new HashSet<int> { 0, 3, 5 }, kept.ToHashSet());
            Assert.Equal(kept.Select(Samples), store.Read(kept));
        });
    }
}
