package bikecount.analysis.estimates;

import bikecount.analysis.grid.Baseline;
import bikecount.analysis.grid.Loop;
import java.util.BitSet;

/** Tells a loop's total from some of its own days nearby, and from how busy the city was. */
final class FromTheCity {
  private final Loop loop;
  private final Baseline usual;
  private final double[] busyness;
  private final NearbyDays withCity;
  private final NearbyDays alone;

  /** Takes the busyness as the loop feels it, which is zero where it is not known. */
  FromTheCity(Loop loop, BitSet basis, double[] busyness, Baseline usual) {
    this.loop = loop;
    this.usual = usual;
    this.busyness = busyness;
    withCity = new NearbyDays(loop, basis, busyness, Decay.SQUARE, Estimates.REACH);
    alone =
        new NearbyDays(loop, basis, loop.dates().values(day -> 1), Decay.SQUARE, Estimates.REACH);
  }

  double expected(int day) {
    double level = usual.level(loop, day);
    double bikes = busyness[day] == 0 ? 0 : withCity.expected(day, level);
    // Zero means that the date has no busyness, or that none of the days nearby has.
    return bikes == 0 ? alone.expected(day, level) : bikes;
  }
}
