package bikecount.places;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.model.Refusal;
import bikecount.table.Location;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesFileTest {
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
"""
Numéro;Libellé;Observations;Géolocalisation
12;Quai;;47.25,-1.5
;Le Bourg-Léger;x;47.5,-1.75
13;Pont;;
""",
"""
"","Numéro","Libellé","Géolocalisation"
"1",12.0,"Quai","47.25, -1.5"
"2",NA,"Le_Bourg_Leger","(47.5, -1.75)"
""",
"""
boucle_num|libelle|Latitude|Longitude
0012|Quai|47,25|-1,5
|Le Bourg-Léger|47,5|-1,75
13|Pont|0|0
""",
"""
Lieux

Numéro;Libellé;geometry
12;Quai;POINT (-1.5 47.25)
;Le Bourg-Léger;-1,75, 47,5
"""
      })
  void placesALoopByItsNumberOrElseItsName(String text) throws IOException {
    Map<String, Place> placement = read(text).forAMap(List.of("0012", "Le Bourg-Léger", "0013"));

    assertThat(placement)
        .isEqualTo(
            Map.of("0012", new Place(47.25, -1.5), "Le Bourg-Léger", new Place(47.5, -1.75)));
    assertThat(warnings)
        .containsExactly("The map lacks 1 loop that the locations do not place: 0013.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"places-west.csv", "places-with-id.csv"})
  void readsAPointOfTheCompassAndPrefersTheNumberToAnId(String file) throws IOException {
    Map<String, Place> placement =
        open("src/test/resources/views/" + file).forAMap(List.of("0001", "0002"));

    assertThat(placement)
        .isEqualTo(Map.of("0001", new Place(47.21, -1.55), "0002", new Place(47.22, -1.56)));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"47,25 N 1,5 O", "N47.25 W1.5", "47°15'00\"N 1°30'W", "1.5° Ouest, 47.25° Nord"})
  void readsDegreesInAnySpelling(String text) {
    assertThat(Degrees.place(text)).hasValue(new Place(47.25, -1.5));
  }

  @Test
  void warnsOfAPlaceFarFromTheOthers() throws IOException {
    TablePlaces places = read("Numéro;Géolocalisation\n1;47.2,-1.5\n2;47.2,1.5\n3;47.3,-1.6");

    places.forAMap(List.of("0001", "0002", "0003"));

    assertThat(warnings).singleElement().asString().contains("most others: 0002 (47.2, 1.5).");
  }

  @Test
  void refusesAFileThatPlacesNoLoop() {
    assertThatThrownBy(() -> read("Numéro;Géolocalisation\n99;47.2,-1.5").forAMap(List.of("0012")))
        .hasMessageContaining("places none")
        .extracting(refusal -> ((Refusal) refusal).exitCode())
        .isEqualTo(3);
    assertThatThrownBy(() -> read(Fixtures.HEADER))
        .hasMessageContaining("needs the columns Numéro and Géolocalisation");
  }

  @Test
  void keepsACopyThatGivesTheSamePlacesAndDetailsAndHoldsNoFormula() throws IOException {
    read(
"""
Numéro;Libellé;Géolocalisation
12;=Quai, est (Jean Bart);47.25,-1.5
;Le Bourg;47.5,0.0001
""")
        .keepCopy();

    Places copied = open(null).places();

    assertThat(copied.of(List.of("0012", "Le Bourg")))
        .isEqualTo(Map.of("0012", new Place(47.25, -1.5), "Le Bourg", new Place(47.5, 0.0001)));
    assertThat(copied.of("0012").map(Places.Spot::detail)).hasValue("Jean Bart");
    assertThat(copy()).content(UTF_8).contains("12,\"'=Quai, est (Jean Bart)\",47.25,-1.5\n");
    assertThat(warnings).isEmpty();
  }

  @Test
  void leavesTheCopyAsItIsWhenThatIsTheFileNamed() throws IOException {
    String own = "Numéro;Géolocalisation;Contact\n12;47.25,-1.5;Voirie\n";
    Files.writeString(copy(), own);

    open(copy().toString()).keepCopy();

    assertThat(copy()).content(UTF_8).isEqualTo(own);
  }

  @Test
  void fallsBackOnTheCopyWhenADownloadFailsAndOnNoPlacesWithoutOne() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    try {
      String gone = "http://127.0.0.1:" + server.getAddress().getPort() + "/loops.csv";
      assertThat(open(gone).places()).isEqualTo(Places.NONE);
      read("Numéro;Géolocalisation\n12;47.25,-1.5").keepCopy();
      assertThat(open(gone).places().of(List.of("0012"))).hasSize(1);
    } finally {
      server.stop(0);
    }

    assertThat(warnings)
        .satisfiesExactly(
            none -> assertThat(none).contains("404").endsWith("Going on without places."),
            copy -> assertThat(copy).contains("404").endsWith("table.locations.csv."));
    assertThatThrownBy(() -> open(folder + "/none.csv")).hasMessageContaining("no such file");
  }

  @Test
  void warnsOfADamagedCopyAndGoesOn() throws IOException {
    Files.writeString(copy(), "a,b\n1,2\n");

    assertThat(open(null).forAMap(List.of("0012"))).isNull();
    assertThat(warnings).singleElement().asString().endsWith("Going on without it.");
  }

  private Path copy() {
    return folder.resolve("table.locations.csv");
  }

  private TablePlaces read(String text) throws IOException {
    Path file =
        Files.writeString(folder.resolve("loops.csv"), text, Charset.forName("windows-1252"));
    return open(file.toString());
  }

  private TablePlaces open(String locations) throws IOException {
    Location table = Location.of(Fixtures.platform(), folder.resolve("table").toString(), "date");
    return TablePlaces.read(table, locations, step -> {}, warnings::add);
  }
}
