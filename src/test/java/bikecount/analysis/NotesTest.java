package bikecount.analysis;

import static bikecount.notes.Note.Kind.CLOSED;
import static bikecount.notes.Note.Kind.REAL;
import static bikecount.notes.Note.Kind.REMARK;
import static bikecount.notes.Note.Kind.RETIRED;
import static bikecount.notes.Note.Kind.SAME_AS;
import static bikecount.notes.Note.Kind.STREET;
import static bikecount.notes.Note.Kind.WRONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotesTest {
  private final MadeUp counts = MadeUp.loops(8, 100, (l, d) -> 1000);

  @Test
  void keepsRealCountsAndTheirZerosAndEstimatesNoOtherDayFromThem() {
    counts
        .times(0, 40, 49, 0.1)
        .times(0, 50, 54, 0)
        .times(0, 55, 59, 0.7)
        .silent(0, 60, 60)
        .note("0", 40, 59, REAL, null);

    assertThat(counts.estimates(Views.mended(366))).containsExactly("0 60 1000");
    assertThat(days(49, 50)).containsExactly("49 100 null", "50 0 null");
    assertThat(counts.rows(Views.FAULTS)).isEmpty();
  }

  @Test
  void estimatesNoBikeWhereAStreetIsClosed() {
    counts
        .silent(0, 40, 49)
        .times(0, 50, 50, 0.1)
        .silent(0, 95, 99)
        .note("0", 40, 50, CLOSED, null)
        .note("0", 95, null, CLOSED, null);

    assertThat(days(49, 51)).containsExactly("49 0 NOTE", "50 100 null", "51 1000 null");
    assertThat(days(99, 99)).containsExactly("99 0 NOTE");
    assertThat(counts.estimates(Views.filled(366))).hasSize(10).allMatch(row -> row.endsWith(" 0"));
    assertThat(counts.rows(Views.FAULTS)).isEmpty();
  }

  @Test
  void replacesASingleWrongDayEvenTheLast() {
    counts
        .times(0, 40, 40, 0.9)
        .times(0, 99, 99, 0.9)
        .note("0", 40, 40, WRONG, null)
        .note("0", 99, null, WRONG, null);

    assertThat(days(39, 40)).containsExactly("39 1000 null", "40 1000 NOTE");
    assertThat(days(99, 99)).containsExactly("99 1000 NOTE");
    assertThat(counts.estimates(Views.filled(366))).isEmpty();
  }

  @Test
  void estimatesWrongYearsFromTheSoundOnesAfterThem() {
    MadeUp years =
        MadeUp.loops(8, 900, (l, d) -> 1000).times(0, 0, 799, 5).note("0", null, 799, WRONG, null);

    assertThat(years.estimates(Views.mended(366)))
        .hasSize(800)
        .allMatch(row -> row.endsWith(" 1000"));
  }

  @Test
  void saysNothingOfARetiredLoopAndKeepsItsCounts() {
    counts.silent(0, 60, 99).change(0, 70, 73, (l, d) -> 7 + d).note("0", 60, 99, RETIRED, null);
    MadeUp longGone = MadeUp.loops(8, 500).silent(0, 60, 499).note("0", 490, null, RETIRED, null);

    assertThat(days(59, 99))
        .containsExactly("59 1000 null", "70 77 null", "71 78 null", "72 79 null", "73 80 null");
    assertThat(Checkup.of(counts.city()).repairs()).isEmpty();
    assertThat(Checkup.of(longGone.city()).longSilent()).isEmpty();
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(ints = 28)
  void endsAnOpenRetirementWhenTheLoopCountsAgainAfterASilence(Integer from) {
    counts.silent(0, 30, 59).silent(0, 90, 99).note("0", from, null, RETIRED, null);

    assertThat(days(29, 60)).containsExactly("29 1000 null", "60 1000 null");
    assertThat(counts.rows(Views.FAULTS, "first_date", "ongoing")).containsExactly("90 true");
  }

  @Test
  void takesNoOldGapForTheSilenceOfARetirementWithoutDates() {
    counts.silent(0, 10, 14).silent(0, 80, 99).note("0", null, null, RETIRED, null);

    assertThat(counts.rows(Views.FAULTS)).isEmpty();
  }

  @Test
  void appliesANoteOnEveryLoopInTheOrderOfTheLines() {
    counts
        .allTimes(40, 40, 0.5)
        .note("1", 40, 40, REAL, null)
        .note("*", 40, 40, WRONG, null)
        .note("0", 40, 40, REAL, null);

    assertThat(days(40, 40)).containsExactly("40 500 null");
    assertThat(counts.estimates(Views.mended(366)))
        .hasSize(7)
        .allMatch(row -> row.endsWith(" 40 1000"));
  }

  @Test
  void leavesOutWrongDaysThatNothingCanEstimateAndSaysSo() {
    counts
        .silent(0, 50, 52)
        .times(0, 0, 9, 0)
        .note("0", null, null, WRONG, null)
        .note("0", 0, 9, CLOSED, null);

    assertThat(days(9, 99)).containsExactly("9 0 null");
    assertThat(counts.estimates(Views.filled(366))).isEmpty();
    assertThat(counts.rows(Views.FAULTS, "odd_days", "expected")).containsExactly("87 null");
    assertThat(counts.city().warnings())
        .singleElement()
        .asString()
        .contains("loop 0 has no believed day", "87 days");
  }

  @Test
  void estimatesWrongDaysFromRealOnesIfTheLoopHasNoOthers() {
    counts.note("*", 0, 49, REAL, null).note("0", 50, null, WRONG, null);

    assertThat(counts.estimates(Views.mended(366)))
        .hasSize(50)
        .allMatch(row -> row.endsWith(" 1000"));
  }

  @Test
  void letsTheLaterLineWinAndARemarkChangeNothing() {
    counts
        .times(0, 40, 42, 0.9)
        .note("0", 40, 42, WRONG, null)
        .note("0", 41, 41, REAL, null)
        .note("0", null, null, REMARK, null);

    assertThat(days(40, 42)).containsExactly("40 1000 NOTE", "41 900 null", "42 1000 NOTE");
  }

  @Test
  void followsAChainOfSameAsAndKeepsTheHigherTotal() {
    counts
        .silent(0, 50, 50)
        .silent(1, 50, 50)
        .times(2, 50, 50, 0.9)
        .times(1, 51, 51, 1.1)
        .times(2, 52, 52, 0.5)
        .note("2", null, null, SAME_AS, "1")
        .note("1", null, null, SAME_AS, "0")
        .note("3", 90, null, SAME_AS, "4");

    assertThat(days(50, 52)).containsExactly("50 900 null", "51 1100 null", "52 1000 null");
    assertThat(counts.rows(StreetViews.LOOPS, "loop_number", "last_date"))
        .startsWith("0 99", "3 89", "4 99");
    assertThat(counts.rows(Views.FAULTS)).isEmpty();
  }

  @Test
  void joinsThreeLoopsIntoAStreetAndLeavesAPartnerAlone() {
    counts
        .paired()
        .note("0+1+2", null, null, STREET, "Grand-Rue")
        .note("5+6", null, null, STREET, null);

    assertThat(counts.rows(StreetViews.STREET_YEARS, "street_id", "street", "bikes"))
        .containsExactly(
            "0+1+2 Grand-Rue 300000",
            "3 Rue 1 100000",
            "4 Rue 2 (4) 100000",
            "5+6 Rue 2 (5+6) 200000",
            "7 Rue 3 100000");
  }

  @Test
  void takesAClosedStreetForItsOwnDoingAndNotForTheCitys() {
    MadeUp city =
        MadeUp.loops(12, 730, (l, d) -> (d < 364 ? 1000 : 1100) * MadeUp.noise(l, d, 0.05))
            .paired();
    double open = city.city().index().against(2023).get(1).index();

    city.times(0, 440, 530, 0).times(1, 440, 530, 0.1).note("0+1", 440, 530, CLOSED, null);

    assertThat(city.city().index().against(2023).get(1).index()).isCloseTo(open, within(0.5));
    assertThat(Double.valueOf(city.rows(StreetViews.STREET_YEARS, "change").get(1)))
        .isBetween(-0.18, -0.14);
  }

  private List<String> days(int first, int last) {
    return counts.rows(Views.DAYS, "loop_number", "date", "total", "reason").stream()
        .map(row -> row.split(" ", 3))
        .filter(
            row ->
                row[0].equals("0")
                    && Integer.parseInt(row[1]) >= first
                    && Integer.parseInt(row[1]) <= last)
        .map(row -> row[1] + " " + row[2])
        .toList();
  }
}
