package bikecount.analysis;

import bikecount.analysis.estimates.Estimates;
import bikecount.analysis.estimates.MendedLoop;
import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Renumbering;
import bikecount.analysis.growth.Index;
import bikecount.analysis.growth.Months;
import bikecount.places.Places;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a grid of counts means. Each answer of the job is read from this. */
public final class City {
  private final LiveDays live;
  private final Baseline usual;
  private final List<MendedLoop> loops;
  private final StreetMap map;
  private @Nullable Months months;
  private @Nullable Index index;

  private City(LiveDays live, Baseline usual, List<MendedLoop> loops, StreetMap map) {
    this.map = map;
    this.live = live;
    this.usual = usual;
    this.loops = loops;
  }

  public static City of(Grid grid) {
    LiveDays live = new LiveDays(grid);
    Baseline usual = new Baseline(live);
    List<OddDays> judged = OddDays.in(live, usual);
    Estimates estimates = new Estimates(grid, judged, usual);
    List<MendedLoop> loops =
        judged.stream().map(days -> new MendedLoop(live, days, estimates)).toList();
    return new City(live, usual, loops, new StreetMap(grid.streets(), Places.NONE));
  }

  /** The same city, whose streets have these places. */
  public City at(Places places) {
    return new City(live, usual, loops, new StreetMap(grid().streets(), places));
  }

  public Grid grid() {
    return live.grid();
  }

  public LiveDays live() {
    return live;
  }

  public Baseline usual() {
    return usual;
  }

  /** In the order of the grid's loops. */
  public List<MendedLoop> loops() {
    return loops;
  }

  public MendedLoop mended(Loop loop) {
    return loops.get(loop.index());
  }

  public StreetMap map() {
    return map;
  }

  /** Worked out when it is first asked for, as the index is. */
  public Months months() {
    if (months == null) {
      months = new Months(loops);
    }
    return months;
  }

  public Index index() {
    if (index == null) {
      index = Index.of(grid().streets(), months());
    }
    return index;
  }

  /** Where the answers are not what the table and the notes would lead one to expect. */
  public List<String> warnings() {
    return Stream.concat(
            grid().renumbered().stream().map(Renumbering::warning),
            loops.stream().flatMap(loop -> loop.warning().stream()))
        .toList();
  }
}
