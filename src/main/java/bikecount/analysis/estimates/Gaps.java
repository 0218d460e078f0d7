package bikecount.analysis.estimates;

import bikecount.analysis.grid.LiveDays;
import bikecount.analysis.grid.Loop;
import bikecount.analysis.grid.Timeline;
import java.io.Serializable;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which of a loop's days get a row. A gap is the run of days between two live days of one loop. */
public record Gaps(LiveDays live) {
  public static final int USUAL_MAX_GAP = 366;

  /** The gaps of a loop with fewer live days stay open. */
  public static final int MIN_LIVE_DAYS = 28;

  /** A street that has been silent for longer at the table's end may be gone for good. */
  private static final int MAX_SILENT_END = 92;

  /**
   * The days of gaps that get no estimate, each under the first reason that fits.
   *
   * @param neverLoaded those in a run of over a week in which no loop is live
   * @param ofNewLoops those of loops with too few live days
   */
  public record Open(long neverLoaded, long ofNewLoops, long inLongGaps) implements Serializable {
    public long all() {
      return neverLoaded + ofNewLoops + inLongGaps;
    }
  }

  /** The days of the filled table: each live one, and those of the gaps that may be estimated. */
  BitSet filled(Loop loop, int maxGap) {
    BitSet days = live.days(loop);
    if (isKnownEnough(days)) {
      days.or(between(days, maxGap));
    }
    return days;
  }

  /**
   * The same, with the days of a silence at the table's end. Those on which the other direction
   * still counted are like a gap. The rest are estimated only if they are few.
   */
  BitSet mended(Loop loop, int maxGap) {
    BitSet own = live.days(loop);
    BitSet days = filled(loop, maxGap);
    if (!isKnownEnough(own)) {
      return days;
    }
    Timeline dates = loop.dates();
    int lastLive = own.length() - 1;
    int others =
        live.grid().otherDirection(loop).map(other -> live.days(other).length() - 1).orElse(-1);
    int streetsLast = Math.max(lastLive, others);
    boolean endsSoon = dates.datesBetween(streetsLast, dates.lastDay()) < MAX_SILENT_END;
    int last = endsSoon ? dates.lastDay() : streetsLast;
    if (dates.datesBetween(lastLive, last) < maxGap) {
      IntStream.rangeClosed(lastLive + 1, Math.min(last, live.lastLoadedDay()))
          .filter(live::wasLoaded)
          .forEach(days::set);
    }
    return days;
  }

  public Open open(int maxGap) {
    long neverLoaded = 0;
    long ofNewLoops = 0;
    long inLongGaps = 0;
    for (Loop loop : live.grid().loops()) {
      BitSet own = live.days(loop);
      if (own.isEmpty()) {
        continue;
      }
      int inGaps = between(own, Integer.MAX_VALUE).cardinality();
      int span = loop.dates().number(own.length() - 1) - loop.dates().number(own.nextSetBit(0)) + 1;
      neverLoaded += span - own.cardinality() - inGaps;
      if (isKnownEnough(own)) {
        inLongGaps += inGaps - between(own, maxGap).cardinality();
      } else {
        ofNewLoops += inGaps;
      }
    }
    return new Open(neverLoaded, ofNewLoops, inLongGaps);
  }

  private static boolean isKnownEnough(BitSet liveDays) {
    return liveDays.cardinality() >= MIN_LIVE_DAYS;
  }

  /**
   * The days between these live ones, in gaps of at most this length, unless they were never
   * loaded.
   */
  private BitSet between(BitSet liveDays, int maxGap) {
    BitSet gaps = new BitSet();
    int[] days = liveDays.stream().toArray();
    for (int i = 1; i < days.length; i++) {
      boolean isGap = days[i] > days[i - 1] + 1;
      if (isGap && live.grid().dates().datesBetween(days[i - 1], days[i]) <= maxGap) {
        IntStream.range(days[i - 1] + 1, days[i]).filter(live::wasLoaded).forEach(gaps::set);
      }
    }
    return gaps;
  }
}
