package bikecount.analysis.grid;

import bikecount.notes.Note;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Works out which of a loop's notes holds on each of its days. */
final class NotedDays {
  /** A shorter run of dates without a bike is no silence: a day or two are often flagged. */
  private static final int LEAST_SILENCE = 3;

  private NotedDays() {}

  /**
   * By day, what the latest line that covers it says. A loop whose days are another's is as good as
   * retired.
   */
  static List<Noted> of(List<Note> notes, Timeline dates, int[] totals) {
    if (notes.isEmpty()) {
      return Collections.nCopies(dates.size(), Noted.NOTHING);
    }
    Noted[] kinds = new Noted[dates.size()];
    Arrays.fill(kinds, Noted.NOTHING);
    for (Note note : notes) {
      switch (note.kind()) {
        case REAL -> fill(kinds, start(note, dates), end(note, dates), Noted.REAL);
        case CLOSED -> fill(kinds, start(note, dates), end(note, dates), Noted.CLOSED);
        case WRONG -> fill(kinds, start(note, dates), end(note, dates), Noted.WRONG);
        case RETIRED ->
            fill(kinds, start(note, dates), endOfRetirement(note, dates, totals), Noted.RETIRED);
        case SAME_AS, STREET, REMARK -> {}
      }
    }
    for (Note note : notes) {
      if (note.kind() == Note.Kind.SAME_AS) {
        fill(kinds, start(note, dates), end(note, dates), Noted.RETIRED);
      }
    }
    return Arrays.asList(kinds);
  }

  /** In a frame that a caller made, a note may end before it starts. */
  private static void fill(Noted[] kinds, int start, int end, Noted kind) {
    Arrays.fill(kinds, start, Math.max(start, end), kind);
  }

  private static int start(Note note, Timeline dates) {
    LocalDate first = note.first();
    return first == null ? 0 : dates.from(first.toEpochDay());
  }

  /** The day after its last. */
  private static int end(Note note, Timeline dates) {
    LocalDate last = note.last();
    return last == null ? dates.size() : dates.from(last.toEpochDay() + 1);
  }

  /**
   * The publisher can bring a loop back, as it did 1041 and 1042 in 2026. So a retirement without
   * an end lasts only until the loop counts again after a silence.
   */
  private static int endOfRetirement(Note note, Timeline dates, int[] totals) {
    if (note.last() != null) {
      return end(note, dates);
    }
    LocalDate first = note.first();
    long silentSince = first == null ? startOfLongestSilence(dates, totals) : first.toEpochDay();
    for (int day = dates.from(silentSince); day < dates.size(); day++) {
      if (totals[day] > 0) {
        if (dates.number(day) - silentSince >= LEAST_SILENCE) {
          return day;
        }
        silentSince = dates.number(day) + 1L;
      }
    }
    return dates.size();
  }

  /**
   * A note without dates does not mean the loop's first gap, years ago. Dates that were never
   * loaded make no silence longer.
   */
  private static long startOfLongestSilence(Timeline dates, int[] totals) {
    int[] counting = dates.days().filter(day -> totals[day] > 0).toArray();
    long start = dates.number(0);
    int longest = -1;
    for (int i = 0; i < counting.length; i++) {
      int next = i + 1 < counting.length ? counting[i + 1] : dates.size();
      if (next - counting[i] >= longest) {
        longest = next - counting[i];
        start = dates.number(counting[i]) + 1L;
      }
    }
    return start;
  }
}
