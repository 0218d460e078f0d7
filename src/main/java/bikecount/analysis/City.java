package bikecount.analysis;

import java.util.List;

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

  public MendedLoop mended(Loop loop) {
    return loops.get(loop.place());
  }
}
