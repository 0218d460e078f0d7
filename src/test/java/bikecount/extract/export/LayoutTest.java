package bikecount.extract.export;

import static bikecount.extract.export.Reading.read;
import static bikecount.extract.export.Reading.refusal;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  private static final String HOURS =
      IntStream.range(0, 24).mapToObj("%02d"::formatted).collect(joining(";"));

  @Test
  void readsTheDailyHistory() {
    assertThat(
            read(
                "Identifiant du compteur;Jour;Nom du compteur;Comptage relevé;Anomalie;Valeur"
                    + " modélisée",
                "12;2016-01-02;Quai;98;NA;154",
                "12;2016-01-03;Quai;NA;1;150"))
        .containsExactly("0012|Quai|98|2016-01-02||", "0012|Quai||2016-01-03||1");
  }

  @Test
  void namesALoopWithoutANumberOnlyInTheDailyHistory() {
    assertThat(
            read(
                "Identifiant du compteur;Jour;Nom du compteur;Comptage relevé;Anomalie",
                ";2016-01-02;Le Bourg;9;NA",
                "NA;2016-01-02;;9;NA"))
        .containsExactly("Le Bourg|Le Bourg|9|2016-01-02||", "||9|2016-01-02||");
    assertThat(read("boucle_num;Jour;Libellé;Total;Anomalie", ";2016-01-02;Le Bourg;9;"))
        .containsExactly("|Le Bourg|9|2016-01-02||");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%02d", "%d", "X%02d"})
  void sumsTheHoursWhereThereIsNoTotal(String hour) {
    String hours = IntStream.range(0, 24).mapToObj(hour::formatted).collect(joining(";"));

    assertThat(
            read(
                "Numéro de boucle;Jour;Anomalie;" + hours,
                "1;2020-05-01;" + ";2".repeat(22) + ";;-2",
                "2;2020-05-01;" + ";".repeat(24),
                "3;2020-05-01;" + ";0.5".repeat(24)))
        .containsExactly(
            "0001||42|2020-05-01||", "0002|||2020-05-01||", "0003||\"0.5\"|2020-05-01||");
  }

  @Test
  void prefersTheTotalAndTheFormattedDate() {
    assertThat(
            read(
                "Jour;Numéro de boucle;Anomalie;" + HOURS + ";Total;Date formatée",
                "2020-01-01;1;" + ";1".repeat(24) + ";7;2023-06-01"))
        .containsExactly("0001||7|2023-06-01||");
  }

  @Test
  void takesTheLabelFromTheLoopsFullName() {
    assertThat(
            read(
                "boucle_num;total;probabilite_presence_anomalie;boucle_libelle;dateformat;vacances_zone_b",
                "787;5;;787 - 50 Otages - Sud;2025-01-01;Vacances de Noël",
                "788;5;;788 - ;2025-01-01;",
                "789;5;;789 – Quai;2025-01-01;"))
        .containsExactly(
            "0787|50 Otages - Sud|5|2025-01-01|Vacances de Noël|",
            "0788||5|2025-01-01||",
            "0789|Quai|5|2025-01-01||");
  }

  @Test
  void ignoresCaseAccentsSpacesAndPunctuationInNames() {
    assertThat(
            read(
                " DATE_FORMATEE ;ï..Numéro.de.boucle;to tal;Probabilité de présence d’anomalies",
                "2021-03-16;A7;3;"))
        .containsExactly("A7||3|2021-03-16||");
  }

  @Test
  void namesAMissingColumnWithWhatWouldDoAndWhatIsThere() {
    assertThat(refusal("Numéro de boucle;Jour;Anomalie;00;01", "1;2021-01-01;;1;2"))
        .contains(
            "no total column (one of \"Total\", \"Comptage relevé\", or all the hours 00 to 23)")
        .contains("found are \"Numéro de boucle\", \"Jour\", \"Anomalie\", \"00\", \"01\".");
  }

  @Test
  void refusesANeededColumnThatIsThereTwice() {
    assertThat(refusal("boucle_num;Jour;Anomalie;Total;total", "1;2021-01-01;;1;2"))
        .contains("two columns are named \"Total\"");
  }
}
