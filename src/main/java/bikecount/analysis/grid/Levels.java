package bikecount.analysis.grid;

import static bikecount.analysis.grid.Timeline.YEAR;
import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** For each day, the median of a loop's values on days of the same kind, in the year around it. */
public final class Levels {
  /** With fewer values around it, a level is too unsure to judge a day by. */
  public static final int MIN_DAYS = 28;

  private static final int MIN_DAYS_OF_A_KIND = 3;

  /** A loop that has fewer values in a year keeps older ones in view. */
  private static final int FEW_DAYS = 56;

  private final double[] byDay;
  private final BitSet sure = new BitSet();

  /**
   * Where the values stop, the year reaches further back, so that a fault at the table's end needs
   * half a year to pass for the level.
   *
   * @param values NaN on a day that has none
   * @param reach how many days ahead the year may go where the values begin
   * @param restarts the days on which the levels start anew, so that no year reaches across one
   */
  public Levels(Timeline dates, double[] values, int reach, BitSet restarts) {
    byDay = new double[dates.size()];
    int start = 0;
    while (start < dates.size()) {
      int next = restarts.nextSetBit(start + 1);
      int end = next < 0 ? dates.size() : next;
      fill(dates, new Window(dates, values, start, end), start, end, reach);
      start = end;
    }
  }

  Levels(Timeline dates, double[] values, int reach) {
    this(dates, values, reach, new BitSet());
  }

  private void fill(Timeline dates, Window window, int start, int end, int reach) {
    if (window.days.length == 0) {
      return;
    }
    for (int day = start; day < end; day++) {
      int date = dates.number(day);
      window.moveEndTo(
          Math.max(date + YEAR / 2, Math.min(window.firstDate() + YEAR, date + reach)));
      Median alike = window.ofKind(day);
      if (alike.size() > 0) {
        byDay[day] = alike.value();
      }
      if (alike.size() >= MIN_DAYS_OF_A_KIND && window.hasEnoughSince(date - YEAR)) {
        sure.set(day);
      }
    }
  }

  /** Zero where no day of that kind is in view. */
  public double on(int day) {
    return byDay[day];
  }

  public boolean isSure(int day) {
    return sure.get(day);
  }

  /**
   * The values in view, which are those of the days from {@code oldest} to just before {@code
   * next}.
   */
  private static final class Window {
    private final Timeline dates;
    private final double[] values;
    private final int[] days;
    private final Map<DayKind, Median> byKind = new EnumMap<>(DayKind.class);
    private int oldest;
    private int next;

    Window(Timeline dates, double[] values, int start, int end) {
      this.dates = dates;
      this.values = values;
      days = IntStream.range(start, end).filter(day -> !Double.isNaN(values[day])).toArray();
      for (DayKind kind : DayKind.values()) {
        byKind.put(kind, new Median());
      }
    }

    void moveEndTo(int lastDate) {
      while (next < days.length && date(next) <= lastDate) {
        ofKind(days[next]).add(values[days[next]]);
        next++;
      }
      while (next - oldest > FEW_DAYS && date(oldest) < date(next - 1) - YEAR) {
        ofKind(days[oldest]).remove(values[days[oldest]]);
        oldest++;
      }
    }

    int firstDate() {
      return date(oldest);
    }

    Median ofKind(int day) {
      return requireNonNull(byKind.get(dates.kind(day)));
    }

    /** After a year without counts, the older ones are too stale to judge by. */
    boolean hasEnoughSince(int date) {
      return next - oldest >= MIN_DAYS && date(next - MIN_DAYS) >= date;
    }

    private int date(int index) {
      return dates.number(days[index]);
    }
  }
}
