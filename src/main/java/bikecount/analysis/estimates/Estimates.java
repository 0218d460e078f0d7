package bikecount.analysis.estimates;

import bikecount.analysis.faults.OddDays;
import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Noted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What each day should have counted: as busy as the other loops were on that date, at the size that
 * this loop has on similar days nearby, and in step with its other direction. Only sound days play
 * a part.
 *
 * <p>Each step looks only so far ahead, and the odd days about two years. That adds up to under
 * three years, so a new day changes no older estimate.
 */
public final class Estimates {
  /** In place of an estimate, where the loop has no day to make one from. */
  static final int NONE = -1;

  /** How many days ahead an estimate may look. */
  static final int REACH = 182;

  /** What one loop gives the estimates to go by. */
  record Evidence(OddDays judged, BitSet basis, Deviations deviations) {
    Loop loop() {
      return judged.loop();
    }
  }

  private final Grid grid;
  private final Baseline usual;
  private final List<Evidence> evidence = new ArrayList<>();
  private final Busyness busyness;

  /** Takes each loop's judged days, by its index. */
  public Estimates(Grid grid, List<OddDays> judged, Baseline usual) {
    this.grid = grid;
    this.usual = usual;
    List<BitSet> bases = judged.stream().map(days -> Basis.of(days, usual)).toList();
    double[] rough = usual.busynessOn(loop -> bases.get(loop.index()));
    for (Loop loop : grid.loops()) {
      BitSet basis = bases.get(loop.index());
      evidence.add(
          new Evidence(judged.get(loop.index()), basis, new Deviations(loop, basis, rough, usual)));
    }
    busyness = new Busyness(grid, rough, evidence.stream().map(Evidence::deviations).toList());
  }

  /** By day, from the loop's first row on. On a day that the estimates rest on, it is the count. */
  int[] of(Loop loop) {
    Evidence own = evidence.get(loop.index());
    BitSet basis = own.basis();
    double[] felt = busyness.asFelt(own.deviations().byDay());
    FromTheCity city = new FromTheCity(loop, basis, felt, usual);
    Partner partner =
        grid.otherDirection(loop)
            .map(other -> new Partner(own, evidence.get(other.index()), felt, usual))
            .orElse(null);

    int[] estimates = new int[grid.dates().size()];
    int first = loop.storedDays().nextSetBit(0);
    Arrays.fill(estimates, 0, first, NONE);
    for (int day = first; day < estimates.length; day++) {

      if (basis.get(day)) {
        estimates[day] = loop.total(day);
      } else if (basis.isEmpty()
          && (usual.level(loop, day) == 0 || loop.noted(day) == Noted.WRONG)) {
        estimates[day] = NONE;
      } else {
        double bikes = city.expected(day);
        estimates[day] = rounded(partner == null ? bikes : partner.correct(bikes, day));
      }
    }
    return estimates;
  }

  private static int rounded(double bikes) {
    return (int) Math.min(Math.round(bikes), Integer.MAX_VALUE);
  }
}
