package bikecount.analysis.grid;

import static org.assertj.core.api.Assertions.assertThat;

import bikecount.analysis.MadeUp;
import bikecount.analysis.StreetViews;
import bikecount.notes.Notes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreetTest {
  @Test
  void pairsTheTwoDirectionsAtOnePlace() {
    String[] labels = {
      "50 Otages Vers Sud",
      "50 Otages vers Nord",
      "50 Otages vers sud",
      "50_otages_VERS_NORD",
      "50 Otages vers Est",
      "Pont_Brandt vers Beaulieu",
      "pont brandt vers Malakoff",
      "Pirmil vers Sud",
      "Pirmil vers sud",
      "Prairie_de_Mauves",
      null
    };
    List<Count> counts = new ArrayList<>();
    for (int l = 0; l < labels.length; l++) {
      for (int d = 0; d < 6; d++) {
        String label = d == 0 && l < 10 ? "Old" : d < 3 ? labels[l] : null;
        counts.add(
            new Count(
                new Count.Texts("" + (995 + l), label, null),
                (int) MadeUp.day(d + 2).toEpochDay(),
                l == 10 || (l == 9 && d > 2) ? 0 : 5,
                0));
      }
    }

    assertThat(
            MadeUp.rows(
                Grid.of(counts, Notes.NONE),
                StreetViews.LOOPS,
                "loop_number",
                "street_id",
                "street",
                "first_date",
                "last_date"))
        .containsExactly(
            "995 995+996 50 Otages (995+996) 2 7",
            "996 995+996 50 Otages (995+996) 2 7",
            "997 997+998 50 Otages (997+998) 2 7",
            "998 997+998 50 Otages (997+998) 2 7",
            "999 999 50 Otages (999) 2 7",
            "1000 1000+1001 Pont Brandt 2 7",
            "1001 1000+1001 Pont Brandt 2 7",
            "1002 1002 Pirmil (1002) 2 7",
            "1003 1003 Pirmil (1003) 2 7",
            "1004 1004 Prairie de Mauves 2 4",
            "1005 1005 1005 null null");
  }

  @ParameterizedTest
  @CsvSource({
    "Nord-Est,sud ouest,true",
    "l'Est,l’Ouest,true",
    "Est,Est,false",
    "Nord,Sud-Est,false",
    "Gare Sud,Nord,false"
  })
  void knowsTheOppositePointOfTheCompass(String one, String other, boolean opposite) {
    assertThat(new Label("Pont", one).oppositeCompass().equals(new Label("Pont", other).compass()))
        .isEqualTo(opposite);
  }
}
