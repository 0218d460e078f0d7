package bikecount.analysis;

import java.util.List;
import java.util.stream.Stream;

/** What a grid of counts means. Each answer of the job is read from this. */
public record City(LiveDays live, Baseline usual, List<MendedLoop> loops) {
  public static City of(Grid grid) {
    LiveDays live = LiveDays.in(grid);
    Baseline usual = Baseline.of(live);
    List<OddDays> odd = OddDays.in(live, usual);
    Estimates estimates = Estimates.from(grid, odd, usual);
    return new City(
        live,
        usual,
        grid.map(
            loop ->
                MendedLoop.of(
                    loop, live, odd.get(loop.place()), estimates.byLoop().get(loop.place()))));
  }

  public Grid grid() {
    return live.grid();
  }

  /** Where the answers are not what the table and the notes would lead one to expect. */
  List<String> warnings() {
    return Stream.concat(
            grid().renumbered().stream().map(Renumbering::warning),
            loops.stream().flatMap(loop -> loop.warning().stream()))
        .toList();
  }

  public MendedLoop mended(Loop loop) {
    return loops.get(loop.place());
  }
}
