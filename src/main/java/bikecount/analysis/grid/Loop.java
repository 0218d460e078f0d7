package bikecount.analysis.grid;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import bikecount.notes.Notes;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One row of the grid: what the table and the notes have of one loop, by day. */
public final class Loop {
  /** Numbers in the order of their value, and then any names. */
  static final Comparator<String> BY_NUMBER =
      Comparator.<String>comparingInt(
              number -> StringUtils.isNumeric(number) ? number.length() : Integer.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private final int index;
  private final String number;
  private final Timeline dates;
  private final int[] totals;
  private final Count.@Nullable Texts[] texts;
  private final BitSet partial = new BitSet();
  private final List<Noted> noted;
  private @Nullable String label;

  /** Takes its counts, with those of any loop that is the same as it. */
  Loop(int index, String number, Timeline dates, List<Count> counts, Notes notes) {
    this.index = index;
    this.number = number;
    this.dates = dates;
    totals = new int[dates.size()];
    texts = new Count.Texts[dates.size()];
    bySensor(counts).values().forEach(this::addSensor);
    noted = NotedDays.of(notes.about(number), dates, totals);
  }

  /** Its own come last, so that they win a tie and give the label. */
  private Map<String, List<Count>> bySensor(List<Count> counts) {
    Comparator<String> ownLast =
        Comparator.<String, Boolean>comparing(number::equals).thenComparing(BY_NUMBER);
    return counts.stream()
        .collect(
            groupingBy(
                count -> count.texts().loop(), () -> new TreeMap<>(ownLast), Collectors.toList()));
  }

  /** Of two sensors' counts on one day, the higher stays. */
  private void addSensor(List<Count> counts) {
    Count[] byDay = new Count[dates.size()];
    for (Count count : counts) {
      int day = dates.from(count.date());
      byDay[day] = byDay[day] == null ? count : count.with(byDay[day]);
    }
    for (int day = 0; day < byDay.length; day++) {
      Count count = byDay[day];
      if (count == null) {
        continue;
      }
      if (count.texts().label() != null) {
        label = count.texts().label();
      }
      if (count.total() >= totals[day]) {
        totals[day] = (int) Math.min(count.total(), Integer.MAX_VALUE);
        texts[day] = count.texts();
        partial.set(day, count.isPartial());
      }
    }
  }

  /** Where it stands among the grid's loops. */
  public int index() {
    return index;
  }

  public String number() {
    return number;
  }

  /** Its latest that is not null. */
  public @Nullable String label() {
    return label;
  }

  public Timeline dates() {
    return dates;
  }

  public boolean isStored(int day) {
    return texts[day] != null;
  }

  /** Zero on a day without a row. */
  public int total(int day) {
    return totals[day];
  }

  /** Takes a stored day. */
  public Count.Texts texts(int day) {
    return requireNonNull(texts[day]);
  }

  public Noted noted(int day) {
    return noted.get(day);
  }

  /** Whether nobody expects it to count on the table's last date. */
  public boolean isOutOfUse() {
    Noted now = noted(dates.lastDay());
    return now == Noted.RETIRED || now == Noted.CLOSED;
  }

  /** Whether a table by hour lacks too many of the day's hours. */
  boolean isPartial(int day) {
    return partial.get(day);
  }

  public BitSet storedDays() {
    return dates.where(this::isStored);
  }

  int lastStoredDay() {
    return storedDays().length() - 1;
  }

  /** Its counts before this day. One hour stands for a partial day's. */
  Stream<Count> countsBefore(int end) {
    return storedDays().get(0, end).stream()
        .mapToObj(
            day -> new Count(texts(day), dates.number(day), totals[day], isPartial(day) ? 1 : 0));
  }
}
