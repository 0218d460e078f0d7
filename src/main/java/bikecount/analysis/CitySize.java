package bikecount.analysis;

import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Timeline;
import bikecount.io.Text;
import bikecount.model.Refusal;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Refuses a city that the task's heap cannot hold, while its rows are still coming in. A task that
 * runs out of memory ends the JVM without a word.
 */
final class CitySize {
  private static final long MEGABYTE = 1 << 20;

  /** What Spark and the job take before the city does. */
  private static final long BESIDE_THE_CITY = 300 * MEGABYTE;

  /** Each loop has a cell on each date of the timeline, even without a row. */
  private static final long BYTES_FOR_A_CELL = 28;

  private static final long BYTES_FOR_A_ROW = 56;
  private static final long BYTES_FOR_A_LOOP = 2_000;
  private static final int ROWS_BETWEEN_CHECKS = 100_000;

  private final long heap;
  private final Set<String> loops = new HashSet<>();
  private final BitSet dates = new BitSet();
  private long rows;
  private boolean tooLarge;

  /** Takes the heap's size in bytes. */
  CitySize(long heap) {
    this.heap = heap;
  }

  /**
   * False once the counts so far are too many to keep. The rest are still measured, so that the
   * refusal can name the memory.
   */
  boolean add(Count count) {
    loops.add(count.texts().loop());
    dates.set(count.date());
    rows++;
    if (!tooLarge && rows % ROWS_BETWEEN_CHECKS == 0) {
      tooLarge = neededBytes() > heap;
    }
    return !tooLarge;
  }

  Set<String> loops() {
    return loops;
  }

  void requireRoom() {
    long needed = neededBytes();
    if (needed <= heap) {
      return;
    }
    // Java keeps a part of any heap for its collector.
    long gigabytes = (long) Math.ceil(1.2 * (double) needed / (1024 * MEGABYTE));
    throw Refusal.byGuard(
        Text.format(
            "Cannot analyse %,d loops over %,d dates, with %,d rows, in a heap of %,d MB.\n"
                + "Run it as java -Xmx%dg -jar, or on a cluster with --executor-memory %5$dg.",
            loops.size(), timelineSize(), rows, heap / MEGABYTE, gigabytes));
  }

  private long neededBytes() {
    long forALoop = BYTES_FOR_A_LOOP + BYTES_FOR_A_CELL * timelineSize();
    return BESIDE_THE_CITY + forALoop * loops.size() + BYTES_FOR_A_ROW * rows;
  }

  private int timelineSize() {
    return Timeline.withShortHoles(dates).cardinality();
  }
}
