package bikecount.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import bikecount.model.Limits;
import bikecount.model.Note;
import bikecount.model.Notes;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * One row of the grid: what the table and the notes have of one loop, by day.
 *
 * @param place among the grid's loops
 * @param label its latest that is not null
 * @param texts null on a day without a row
 * @param partial the days of which a table by hour lacks too many hours
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and equal only to itself.
public record Loop(
    int place,
    String number,
    @Nullable String label,
    Timeline dates,
    int[] totals,
    Count.@Nullable Texts[] texts,
    BitSet partial,
    List<Note.Kind> notes) {

  /** Numbers in the order of their value, and then any names. */
  static final Comparator<String> BY_NUMBER =
      Comparator.<String>comparingInt(
              number -> StringUtils.isNumeric(number) ? number.length() : Integer.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  /**
   * Takes its counts, with those of any loop that is the same. Of two on one day the higher stays.
   */
  static Loop of(int place, String number, Timeline dates, List<Count> counts, Notes notes) {
    int[] totals = new int[dates.size()];
    Count.Texts[] texts = new Count.Texts[dates.size()];
    BitSet partial = new BitSet();
    String label = null;
    // Its own come last, so that they win a tie and give the label.
    Comparator<String> order =
        Comparator.<String, Boolean>comparing(number::equals).thenComparing(BY_NUMBER);
    for (List<Count> sensor :
        counts.stream()
            .collect(
                groupingBy(
                    count -> count.texts().loop(), () -> new TreeMap<>(order), Collectors.toList()))
            .values()) {
      Count[] byDay = new Count[dates.size()];
      for (Count count : sensor) {
        int day = dates.from(count.date());
        byDay[day] = byDay[day] == null ? count : count.with(byDay[day]);
      }
      for (int day = 0; day < byDay.length; day++) {
        Count count = byDay[day];
        label = count == null ? label : ObjectUtils.firstNonNull(count.texts().label(), label);
        if (count != null && count.total() >= totals[day]) {
          totals[day] = (int) Math.min(count.total(), Integer.MAX_VALUE);
          texts[day] = count.texts();
          partial.set(day, count.missingHours() > Limits.USUAL_MISSING_HOURS);
        }
      }
    }
    return new Loop(
        place,
        number,
        label,
        dates,
        totals,
        texts,
        partial,
        NotedDays.of(notes.about(number), dates, totals));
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

  int lastStoredDay() {
    return dates.days().filter(this::isStored).max().orElseThrow();
  }

  int total(int day) {
    return totals[day];
  }

  Note.Kind note(int day) {
    return notes.get(day);
  }

  /** Whether nobody expects it to count on the table's last date. */
  boolean isOutOfUse() {
    return note(dates.size() - 1) == Note.Kind.RETIRED
        || note(dates.size() - 1) == Note.Kind.CLOSED;
  }
}
