// The C# binding of cjps. Add this file to a project, beside libcjps.so or cjps.dll.
// cjps.h describes each function. Rasters are arrays of width x height values, row by row.

using System;
using System.Runtime.InteropServices;

namespace Cjps {

public enum Status { Found, NoPath, BlockedEndpoint, OverLimit }

public enum Moves { Four = 4, Eight = 8, EightCutting = 9 }

/// <summary>A cell. (0, 0) is the top left.</summary>
public struct Point {
  public int X, Y;
  public Point(int x, int y) { X = x; Y = y; }
  public override string ToString() => $"({X}, {Y})";
}

public struct TimedPoint {
  public Point Cell;
  public long Time;
}

/// <summary>When a search gives up. A field of 0 means no limit.</summary>
public struct Limits {
  public double MaxLength;
  public long MaxExpansions;
}

public sealed class Path {
  public Status Status { get; }
  public bool Found => Status == Status.Found;
  public double Length { get; }
  public Point[] Waypoints { get; }

  internal Path(Native.Path path, SafeHandle owner) {
    Status = path.Status;
    Length = path.Length;
    Waypoints = Native.CopyArray<Point>(path.Waypoints, path.Count, owner);
  }
}

public sealed class TimedPath {
  public Status Status { get; }
  public bool Found => Status == Status.Found;
  public long Arrival { get; }
  public TimedPoint[] Waypoints { get; }

  internal TimedPath(Native.TimedPath path, SafeHandle owner) {
    Status = path.Status;
    Arrival = path.Arrival;
    Waypoints = Native.CopyArray<TimedPoint>(path.Waypoints, path.Count, owner);
  }
}

/// <summary>Owns a native object. Objects may be disposed of in any order.</summary>
public abstract class Handle : SafeHandle {
  internal Handle() : base(IntPtr.Zero, true) {}
  public override bool IsInvalid => handle == IntPtr.Zero;
}

public sealed class Grid : Handle {
  public int Width { get; }
  public int Height { get; }

  /// <summary>A grid of free cells.</summary>
  public Grid(int width, int height) {
    Native.Check(Native.cjps_grid_create_empty(Width = width, Height = height, out handle));
  }

  /// <summary>A non-zero cell is free.</summary>
  public Grid(int width, int height, byte[] cells) {
    Native.Check(Native.cjps_grid_create(Width = width, Height = height,
                                         ValidateRaster(cells, width, height), out handle));
  }

  /// <summary>A true cell is free.</summary>
  public Grid(int width, int height, bool[] cells) : this(width, height, ToBytes(cells)) {}

  public Grid(int width, int height, float[] weights, bool zeroIsFree = false) {
    Native.Check(Native.cjps_grid_create_weighted(
        Width = width, Height = height, ValidateRaster(weights, width, height), zeroIsFree, out handle));
  }

  /// <summary>The cells of source where a disc fits. Update applies later changes of source.</summary>
  public Grid(Grid source, double radius) {
    Native.Check(Native.cjps_grid_erode_disc(source, radius, out handle));
    Width = source.Width;
    Height = source.Height;
  }

  public bool IsFree(Point point) {
    Native.Check(Native.cjps_grid_is_free(this, point, out bool isFree));
    return isFree;
  }

  public void SetFree(Point point, bool isFree) =>
      Native.Check(Native.cjps_grid_set_free(this, point, isFree));

  public void SetWeight(Point point, float weight) =>
      Native.Check(Native.cjps_grid_set_weight(this, point, weight));

  public void Write(Point topLeft, int width, int height, byte[] cells) => Native.Check(
      Native.cjps_grid_write(this, topLeft, width, height, ValidateRaster(cells, width, height)));

  public void Write(Point topLeft, int width, int height, bool[] cells) =>
      Write(topLeft, width, height, ToBytes(cells));

  public void Update() => Native.Check(Native.cjps_grid_update(this));

  /// <summary>The points of a line at any angles that replaces path.</summary>
  public Point[] Smooth(Path path) {
    int cellCount = 1;
    for (int n = 1; n < path.Waypoints.Length; ++n) {
      Point from = path.Waypoints[n - 1], to = path.Waypoints[n];
      cellCount += Math.Max(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y));
    }
    var line = new Point[cellCount];
    Native.Check(Native.cjps_smooth(this, path.Waypoints, (UIntPtr)path.Waypoints.Length, line,
                                    (UIntPtr)cellCount, out UIntPtr pointCount));
    Array.Resize(ref line, (int)pointCount);
    return line;
  }

  protected override bool ReleaseHandle() { Native.cjps_grid_destroy(handle); return true; }

  // The marshaller would widen each bool to four bytes.
  static byte[] ToBytes(bool[] cells) => Array.ConvertAll(cells, Convert.ToByte);

  static T[] ValidateRaster<T>(T[] raster, int width, int height) {
    if (raster?.LongLength == (long)width * height) return raster;
    throw new ArgumentException($"the array has {raster?.Length ?? 0} values; expected {width} x {height}");
  }
}

/// <summary>Finds paths on a grid, for one thread. Keep it for many queries.</summary>
public sealed class Searcher : Handle {
  public Searcher(Grid grid, string algorithm = null, Moves moves = Moves.Eight) {
    Native.Check(Native.cjps_searcher_create(grid, algorithm, moves, out handle));
  }

  public Path Find(Point start, Point goal, Limits limits = default(Limits)) {
    Native.Check(Native.cjps_find(this, start, goal, ref limits, out Native.Path path));
    return new Path(path, this);
  }

  public Path FindAny(Point start, Point[] goals, Limits limits = default(Limits)) {
    Native.Check(Native.cjps_find_any(this, start, goals, (UIntPtr)goals.Length, ref limits,
                                      out Native.Path path));
    return new Path(path, this);
  }

  public Path FindNearest(Point start, Point goal) {
    Native.Check(Native.cjps_find_nearest(this, start, goal, out Native.Path path));
    return new Path(path, this);
  }

  protected override bool ReleaseHandle() { Native.cjps_searcher_destroy(handle); return true; }
}

public sealed class DistanceField : Handle {
  public DistanceField(Grid grid, Moves moves = Moves.Eight) {
    Native.Check(Native.cjps_field_create(grid, moves, out handle));
  }

  public void Compute(Point[] sources, double maxLength = double.PositiveInfinity) =>
      Native.Check(Native.cjps_field_compute(this, sources, (UIntPtr)sources.Length, maxLength));

  public double GetLength(Point point) {
    Native.Check(Native.cjps_field_length(this, ref point, (UIntPtr)1, out double length));
    return length;
  }

  /// <summary>The next cell towards the nearest source, or point itself if there is none.</summary>
  public Point GetNext(Point point) {
    Native.Check(Native.cjps_field_next(this, point, out Point next));
    return next;
  }

  public Path GetPathFrom(Point point) {
    Native.Check(Native.cjps_field_path_from(this, point, out Native.Path path));
    return new Path(path, this);
  }

  protected override bool ReleaseHandle() { Native.cjps_field_destroy(handle); return true; }
}

/// <summary>Moving obstacles. Add and Block return an id for Remove.</summary>
public sealed class Reservations : Handle {
  public Reservations(Grid grid) { Native.Check(Native.cjps_reservations_create(grid, out handle)); }

  public long Add(Point[] cells, long startTime = 0, bool stays = true) {
    var count = (UIntPtr)cells.Length;
    long id;
    Native.Check(stays ? Native.cjps_reservations_add(this, cells, count, startTime, out id)
                       : Native.cjps_reservations_add_transient(this, cells, count, startTime, out id));
    return id;
  }

  public long Add(TimedPath path, bool stays = true) {
    GCHandle waypoints = GCHandle.Alloc(path.Waypoints, GCHandleType.Pinned);
    try {
      var native = new Native.TimedPath {
        Status = path.Status, Arrival = path.Arrival, Count = (UIntPtr)path.Waypoints.Length,
        Waypoints = waypoints.AddrOfPinnedObject()
      };
      long id;
      Native.Check(stays ? Native.cjps_reservations_add_path(this, ref native, out id)
                         : Native.cjps_reservations_add_transient_path(this, ref native, out id));
      return id;
    } finally {
      waypoints.Free();
    }
  }

  public long Block(Point cell, long begin, long end = long.MaxValue) {
    Native.Check(Native.cjps_reservations_block(this, cell, begin, end, out long id));
    return id;
  }

  public void Remove(long id) => Native.Check(Native.cjps_reservations_remove(this, id));

  public bool IsFree(Point cell, long time) {
    Native.Check(Native.cjps_reservations_is_free(this, cell, time, out bool isFree));
    return isFree;
  }

  protected override bool ReleaseHandle() { Native.cjps_reservations_destroy(handle); return true; }
}

public sealed class TimedSearcher : Handle {
  public TimedSearcher(Reservations reservations, string algorithm = null) {
    Native.Check(Native.cjps_timed_searcher_create(reservations, algorithm, out handle));
  }

  public TimedPath Find(Point start, Point goal, long startTime = 0, Limits limits = default(Limits)) {
    Native.Check(Native.cjps_timed_find(this, start, goal, startTime, ref limits, out Native.TimedPath path));
    return new TimedPath(path, this);
  }

  protected override bool ReleaseHandle() { Native.cjps_timed_searcher_destroy(handle); return true; }
}

static class Native {
  const string Library = "cjps";
  const CallingConvention Cdecl = CallingConvention.Cdecl;
  const int ArgumentError = 1, MemoryError = 2;

  [StructLayout(LayoutKind.Sequential)]
  internal struct Path { public Status Status; public double Length; public UIntPtr Count; public IntPtr Waypoints; }
  [StructLayout(LayoutKind.Sequential)]
  internal struct TimedPath { public Status Status; public long Arrival; public UIntPtr Count; public IntPtr Waypoints; }

  internal static void Check(int code) {
    if (code == 0) return;
    string message = Marshal.PtrToStringAnsi(cjps_last_error());
    if (code == ArgumentError) throw new ArgumentException(message);
    if (code == MemoryError) throw new OutOfMemoryException(message);
    throw new InvalidOperationException(message);
  }

  // The values belong to owner, whose next query overwrites them.
  internal static T[] CopyArray<T>(IntPtr first, UIntPtr count, SafeHandle owner) {
    var values = new T[(int)count];
    int size = Marshal.SizeOf<T>();
    for (int n = 0; n < values.Length; ++n) values[n] = Marshal.PtrToStructure<T>(first + n * size);
    GC.KeepAlive(owner);
    return values;
  }

  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern IntPtr cjps_last_error();
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_create(int width, int height, byte[] cells, out IntPtr grid);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_create_empty(int width, int height, out IntPtr grid);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_create_weighted(int width, int height, float[] weights, bool zeroIsFree, out IntPtr grid);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_erode_disc(Grid source, double radius, out IntPtr grid);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern void cjps_grid_destroy(IntPtr grid);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_is_free(Grid grid, Point point, out bool isFree);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_set_free(Grid grid, Point point, bool isFree);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_set_weight(Grid grid, Point point, float weight);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_write(Grid grid, Point topLeft, int width, int height, byte[] cells);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_grid_update(Grid grid);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_smooth(Grid grid, Point[] waypoints, UIntPtr count, [Out] Point[] line, UIntPtr capacity, out UIntPtr lineCount);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_searcher_create(Grid grid, string algorithm, Moves moves, out IntPtr searcher);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern void cjps_searcher_destroy(IntPtr searcher);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_find(Searcher searcher, Point start, Point goal, ref Limits limits, out Path path);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_find_any(Searcher searcher, Point start, Point[] goals, UIntPtr count, ref Limits limits, out Path path);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_find_nearest(Searcher searcher, Point start, Point goal, out Path path);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_field_create(Grid grid, Moves moves, out IntPtr field);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern void cjps_field_destroy(IntPtr field);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_field_compute(DistanceField field, Point[] sources, UIntPtr count, double maxLength);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_field_length(DistanceField field, ref Point point, UIntPtr count, out double length);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_field_next(DistanceField field, Point point, out Point next);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_field_path_from(DistanceField field, Point point, out Path path);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_create(Grid grid, out IntPtr reservations);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern void cjps_reservations_destroy(IntPtr reservations);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_add(Reservations reservations, Point[] cells, UIntPtr count, long startTime, out long id);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_add_transient(Reservations reservations, Point[] cells, UIntPtr count, long startTime, out long id);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_add_path(Reservations reservations, ref TimedPath path, out long id);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_add_transient_path(Reservations reservations, ref TimedPath path, out long id);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_block(Reservations reservations, Point cell, long begin, long end, out long id);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_remove(Reservations reservations, long id);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_reservations_is_free(Reservations reservations, Point cell, long time, out bool isFree);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_timed_searcher_create(Reservations reservations, string algorithm, out IntPtr searcher);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern void cjps_timed_searcher_destroy(IntPtr searcher);
  [DllImport(Library, CallingConvention = Cdecl)]
  internal static extern int cjps_timed_find(TimedSearcher searcher, Point start, Point goal, long startTime, ref Limits limits, out TimedPath path);
}

}
