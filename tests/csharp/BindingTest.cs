// Calls every function of the C# binding. tests/install.sh runs it under Mono.

using System;
using System.Linq;
using Cjps;

static class BindingTest {
  static readonly Point Start = new Point(0, 0), Goal = new Point(3, 0);

  static void ExpectEqual<T>(T actual, T expected) {
    if (!actual.Equals(expected)) throw new Exception($"found {actual}; expected {expected}");
  }

  static void ExpectThrow<T>(Action action, string message) where T : Exception {
    try {
      action();
    } catch (T error) when (error.Message.Contains(message)) {
      return;
    }
    throw new Exception($"expected {typeof(T)} with '{message}'");
  }

  static void TestGrids() {
    bool[] cells = {true, false, true, true, true, true, true, true};
    var grid = new Grid(4, 2, cells);
    ExpectEqual(cells.SequenceEqual(cells.Select((_, n) => grid.IsFree(new Point(n % 4, n / 4)))), true);
    var searcher = new Searcher(grid, "cjps", Moves.Four);
    ExpectEqual(searcher.Find(Start, Goal).Length, 5);
    ExpectEqual(searcher.Find(Start, Goal, new Limits {MaxLength = 100}).Status, Status.Found);
    ExpectEqual(searcher.Find(Start, Goal, new Limits {MaxExpansions = 100}).Status, Status.Found);
    ExpectEqual(searcher.Find(Start, Goal, new Limits {MaxLength = 4}).Status, Status.OverLimit);
    ExpectEqual(searcher.FindAny(Start, new[] {Goal, new Point(1, 1)}).Length, 2);
    grid.SetFree(new Point(1, 1), false);
    ExpectEqual(searcher.FindNearest(Start, Goal).Waypoints.Last(), Start);
    grid.Write(new Point(1, 0), 1, 2, new[] {true, true});
    ExpectEqual(string.Join(" ", grid.Smooth(searcher.Find(Start, new Point(3, 1)))), "(0, 0) (3, 1)");
    var eroded = new Grid(grid, 0.5);
    grid.SetFree(Goal, false);
    eroded.Update();
    ExpectEqual(eroded.IsFree(Goal), false);

    ExpectThrow<ArgumentException>(() => new Grid(4, 3, cells), "8 values; expected 4 x 3");
    ExpectThrow<ArgumentException>(() => new Searcher(grid, "jsp"), "unknown algorithm");
    ExpectThrow<InvalidOperationException>(() => grid.SetWeight(Start, 2), "has no weights");
    grid.Dispose();
    ExpectThrow<ObjectDisposedException>(() => grid.IsFree(Start), "");
    ExpectEqual(searcher.Find(Start, Goal).Status, Status.BlockedEndpoint);
  }

  static void TestFields() {
    using (var field = new DistanceField(new Grid(4, 1, new float[] {2, 2, 2, 2}))) {
      field.Compute(new[] {Goal});
      ExpectEqual(Math.Round(field.GetLength(Start), 3), 6);
      ExpectEqual(field.GetNext(Start), new Point(1, 0));
      ExpectEqual(field.GetPathFrom(Start).Waypoints.Last(), Goal);
    }
  }

  static void TestMovingObstacles() {
    var reservations = new Reservations(new Grid(4, 1));
    var searcher = new TimedSearcher(reservations);
    long door = reservations.Block(new Point(1, 0), 0, 10);
    TimedPath path = searcher.Find(Start, Goal);
    ExpectEqual(path.Arrival, 12);
    reservations.Remove(door);
    foreach (bool stays in new[] {false, true}) {
      foreach (Func<long> add in new Func<long>[] {() => reservations.Add(path, stays),
                                                   () => reservations.Add(new[] {Goal}, 12, stays)}) {
        long id = add();
        ExpectEqual(reservations.IsFree(Goal, 12), false);
        ExpectEqual(reservations.IsFree(Goal, 13), !stays);
        reservations.Remove(id);
      }
    }
  }

  static void Main() {
    TestGrids();
    TestFields();
    TestMovingObstacles();
  }
}
