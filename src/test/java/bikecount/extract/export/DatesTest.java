package bikecount.extract.export;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.model.DateOrder;
import bikecount.model.Dialect;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  private static final String HEADER = "boucle_num;Total;Anomalie;Jour;Jour de la semaine";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-03-16",
        "2021-03-16T23:30:00-05:00",
        "2021-03-16T00:00:00.000Z",
        "2021-03-16 00:00:00",
        "2021/3/16",
        "20210316",
        "44271",
        "44271.75",
        "2021-03-15T23:00:00Z",
        "2021-03-15 23:00:00+00",
        "2021-03-15T23:00:00.000+0000",
        "2021-03-15 18:00 -05:00",
        "2021-03-16T04:30:00+05:30",
        "15/03/2021 11:00 PM UTC",
        "2021-03-16T22:00:00Z",
        "2021-03-16T23:00:01Z",
        "2021-03-16T23:00:00",
        "16/03/2021",
        "16.03.2021",
        "16-3-2021",
        "16/03/21 00:00",
        "3/16/2021 12:00:00 AM",
        "16-Mar-21",
        "16 mars 2021",
        "March 16, 2021"
      })
  void readsTheDayAsWritten(String cell) {
    assertThat(dates(null, cell + ";")).containsExactly("2021-03-16");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2021-02-29",
        "2021-03",
        "2021",
        "12345",
        "2021-03-16x",
        "31/31/2021",
        "16 jui 2021"
      })
  void marksWhatIsNoDay(String cell) {
    assertThat(dates(null, cell + ";")).containsExactly('"' + cell + '"');
  }

  @Test
  void knowsMidnightInNantesInSummerToo() {
    assertThat(dates(null, "2021-07-15T22:00:00Z;", "2021-07-15T23:00:00Z;"))
        .containsExactly("2021-07-16", "2021-07-15");
  }

  @Test
  void marksASerialDateThatItsWeekdayBelies() {
    assertThat(dates(null, "44271;2", "42809;2")).containsExactly("2021-03-16", "\"42809\"");
  }

  @Test
  void letsTheLastRowSettleTheOrder() {
    assertThat(dates(null, "03/04/2021;", "13/04/2021;"))
        .containsExactly("2021-04-03", "2021-04-13");
    assertThat(dates(null, "03/04/2021;", "04/13/2021;"))
        .containsExactly("2021-03-04", "2021-04-13");
  }

  @Test
  void fallsBackOnTheWeekday() {
    assertThat(dates(null, "03/04/2021;6")).containsExactly("2021-04-03");
    assertThat(dates(null, "03/04/2021;4")).containsExactly("2021-03-04");
  }

  @Test
  void needsNoOrderWhereBothAgree() {
    assertThat(dates(null, "04/04/2021;")).containsExactly("2021-04-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"03/04/2021;", "03/04/2021;1", "01/07/2021;4", "21-03-16;"})
  void refusesWhatNothingSettles(String cells) {
    assertThatThrownBy(() -> dates(null, cells))
        .hasMessageContainingAll(cells.substring(0, 8), "--date-format");
  }

  @Test
  void refusesAFileInBothOrders() {
    assertThatThrownBy(() -> dates(null, "13/04/2021;", "04/14/2021;"))
        .hasMessageContaining("others the month");
    assertThatThrownBy(() -> dates(null, "13/04/2021;2", "04/03/2021;6"))
        .hasMessageContaining("others the month");
  }

  @Test
  void obeysTheFlag() {
    assertThat(dates(DateOrder.of("MM/dd/yyyy").orElseThrow(), "03/04/2021;6", "13/04/2021;"))
        .containsExactly("2021-03-04", "\"13/04/2021\"");
    assertThat(dates(DateOrder.of("%d.%m.%Y").orElseThrow(), "03.04.2021;"))
        .containsExactly("2021-04-03");
    assertThat(DateOrder.of("yyyy-dd-MM")).isEmpty();
  }

  private static List<String> dates(DateOrder order, String... dateAndWeekday) {
    String rows = Stream.of(dateAndWeekday).map(cells -> "1;1;;" + cells).collect(joining("\n"));
    return Reading.rows(Reading.bytes(HEADER, rows), new Dialect(null, null, order, null)).stream()
        .map(row -> row.getString(3))
        .toList();
  }
}
