package bikecount.analysis;

import java.util.List;

/** What a grid of counts means. Each answer of the job is read from this. */
public record City(LiveDays live, Baseline usual, OddDays odd, List<MendedLoop> loops) {
  public static City of(Grid grid) {
    LiveDays live = LiveDays.in(grid);
    Baseline usual = Baseline.of(live);
    OddDays odd = OddDays.in(live, usual);
    List<State[]> states = grid.map(loop -> odd.marked(live, loop));
    Estimates estimates = Estimates.from(grid, states, usual);
    return new City(
        live,
        usual,
        odd,
        grid.map(
            loop -> {
              State[] own = states.get(loop.place());
              int[] estimated = estimates.byLoop().get(loop.place());
              return new MendedLoop(loop, live, own, estimated, Fault.in(loop, own, estimated));
            }));
  }

  public Grid grid() {
    return live.grid();
  }

  public MendedLoop mended(Loop loop) {
    return loops.get(loop.place());
  }
}
