package bikecount.analysis;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One row of the grid: what the table has of one loop, by day.
 *
 * @param place among the grid's loops
 * @param label its latest that is not null
 * @param texts null on a day without a row
 * @param partial the days of which a table by hour lacks too many hours
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Loop(
    int place,
    String number,
    @Nullable String label,
    Timeline dates,
    int[] totals,
    Count.@Nullable Texts[] texts,
    BitSet partial) {
  private static final int MAX_MISSING_HOURS = 5;

  /** Numbers in the order of their value, and then any names. */
  static final Comparator<String> BY_NUMBER =
      Comparator.<String>comparingInt(
              number -> StringUtils.isNumeric(number) ? number.length() : Integer.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  static Loop of(int place, String number, Timeline dates, List<Count> counts) {
    Count[] byDay = new Count[dates.size()];
    for (Count count : counts) {
      int day = dates.from(count.date());
      byDay[day] = byDay[day] == null ? count : count.with(byDay[day]);
    }
    int[] totals = new int[dates.size()];
    Count.Texts[] texts = new Count.Texts[dates.size()];
    BitSet partial = new BitSet();
    String label = null;
    for (int day = 0; day < byDay.length; day++) {
      Count count = byDay[day];
      if (count != null) {
        totals[day] = (int) Math.min(count.total(), Integer.MAX_VALUE);
        texts[day] = count.texts();
        partial.set(day, count.missingHours() > MAX_MISSING_HOURS);
        label = ObjectUtils.firstNonNull(count.texts().label(), label);
      }
    }
    return new Loop(place, number, label, dates, totals, texts, partial);
  }

  /** Its counts before this day. One hour stands for a partial day's. */
  Stream<Count> counts(int end) {
    return IntStream.range(0, end)
        .filter(this::isStored)
        .mapToObj(
            day ->
                new Count(
                    requireNonNull(texts[day]),
                    dates.number(day),
                    totals[day],
                    partial.get(day) ? 1 : 0));
  }

  boolean isStored(int day) {
    return texts[day] != null;
  }

  int total(int day) {
    return totals[day];
  }
}
