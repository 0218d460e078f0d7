package bikecount.analysis.grid;

import static bikecount.notes.Note.Kind.SAME_AS;
import static bikecount.notes.Note.Kind.STREET;
import static bikecount.notes.Note.Kind.WRONG;
import static org.assertj.core.api.Assertions.assertThat;

import bikecount.analysis.MadeUp;
import bikecount.analysis.StreetViews;
import bikecount.analysis.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenumberingTest {
  /** Loop 1 has the counts of loop 0, and goes on after that one has ended on day 49. */
  private final MadeUp counts =
      MadeUp.loops(8, 60, (l, d) -> 1000 + 100 * Math.max(l, 1) + d % 9).silent(0, 50, 59);

  @Test
  void givesTheDaysOfTheLoopThatEndsFirstToTheOtherAndSaysSo() {
    assertThat(counts.rows(StreetViews.LOOPS, "loop_number"))
        .containsExactly("1", "2", "3", "4", "5", "6", "7");
    assertThat(counts.rows(Views.FAULTS)).isEmpty();
    assertThat(counts.city().warnings())
        .singleElement()
        .asString()
        .contains("0 is treated as same-as 1");
  }

  @ParameterizedTest
  @CsvSource({"28,0,1", "27,0,0", "45,5,1", "44,5,0"})
  void takesTwentyEightDatesAndNineInTen(int same, int different, int found) {
    counts.times(0, same, 49, 1.1).silent(0, same + different, 49);

    assertThat(counts.grid().renumbered()).hasSize(found);
  }

  @Test
  void followsACounterThroughSeveralNumbersEvenIfTwoEndTogether() {
    counts.change(2, 0, 59, (l, d) -> 1100 + d % 9);

    assertThat(counts.grid().renumbered())
        .containsExactly(new Renumbering("0", "2"), new Renumbering("1", "2"));
  }

  @Test
  void takesNoTwoDeadLoopsAndNoTotalThatManyShareForOneCounter() {
    assertThat(counts.times(0, 0, 49, 0).times(1, 0, 59, 0).grid().renumbered()).isEmpty();
    assertThat(MadeUp.loops(5, 60).grid().renumbered()).isEmpty();
  }

  @Test
  void takesNoTwoDirectionsThatEndTogetherForOneCounter() {
    assertThat(MadeUp.loops(2, 60).paired().grid().renumbered()).isEmpty();
  }

  @Test
  void givesWayToAStreetThatHasBoth() {
    assertThat(counts.note("0+1", null, null, STREET, null).grid().renumbered()).isEmpty();
  }

  @Test
  void givesWayToASameAs() {
    counts.note("1", null, null, SAME_AS, "0");

    assertThat(counts.rows(StreetViews.LOOPS, "loop_number", "last_date"))
        .startsWith("0 59", "2 59");
    assertThat(counts.city().warnings()).isEmpty();
  }

  @Test
  void keepsALoopInItsStreetWhereTwoStreetsShareAName() {
    MadeUp otages =
        MadeUp.loops(5, 60, (l, d) -> 1000 + 100 * (l % 4))
            .silent(0, 50, 59)
            .labelled(l -> "50 Otages vers " + (l % 2 == 0 ? "Nord" : "Sud"));

    assertThat(otages.rows(StreetViews.LOOPS, "street_id"))
        .containsExactly("1+4", "1+4", "2+3", "2+3");
  }

  @Test
  void carriesTheOldNumbersNotesOver() {
    counts.note("0+2", null, null, STREET, "Quai").note("0", 5, 5, WRONG, null);

    assertThat(counts.rows(StreetViews.LOOPS, "street_id", "street"))
        .startsWith("1+2 Quai", "1+2 Quai");
    assertThat(counts.estimates(Views.mended(366))).singleElement().asString().startsWith("1 5 ");
  }
}
