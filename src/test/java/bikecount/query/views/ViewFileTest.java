package bikecount.query.views;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Fixtures;
import bikecount.io.Platform;
import bikecount.model.Refusal;
import bikecount.model.Shape;
import bikecount.query.Query;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ViewFileTest {
  @TempDir private Path folder;

  /** In the file, a slash between spaces ends a line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "d,x / 2021-03-16,1.5 / 2021-03-17,NA#d date, x double#2021-03-16 1.5, 2021-03-17 null#",
        "sep=; / Météo, Nantes / d;x;y / 16/03/2021;1 234,5;1,500#d date, x double, y"
            + " double#2021-03-16 1234.5 1.5#",
        "d\tx / 03/16/2021\t\"1,234.5\"#d date, x double#2021-03-16 1234.5#",
        "pluie / 1,5 / 2,25#pluie double#1.5, 2.25#",
        "AAAAMMJJ|poste|loop|n / 20210316|44020001|0674|44271#AAAAMMJJ date, poste bigint, loop"
            + " string, n bigint#2021-03-16 44020001 0674 44271#",
        "t;ok / 16/03/2021 08:30;VRAI#t timestamp, ok boolean#2021-03-16 08:30:00 true#",
        "\"a\";\"b\" / \"1\";5;\"x\"#_c0 bigint, a bigint, b string#1 5 x#",
        ",a,A,e / 0,1,x,#_c0 bigint, a bigint, A_c2 string, e string#0 1 x null#",
        "d;x / 01/03/2021;1#d date, x bigint#2021-03-01 1#the day is taken first",
        "d,x / 01/03/2021,1.500#d string, x double#01/03/2021 1.5#so it is text",
        "a;x / b;1.500#a string, x string#b 1.500#thousands or decimals",
        "jour;x / 45446;1#jour bigint, x bigint#45446 1#number for a date",
        "d;x / n/a;- / 2024-06-13;1#d date, x bigint#null null, 2024-06-13 1#",
        "nom;x / a;1 / mq;-#nom string, x bigint#a 1, null null#",
        "rue;places / A;10 / B;20 /  / D;inconnu / E;50 / F;60 / G;70#rue string, places string#A"
            + " 10, B 20, D inconnu, E 50, F 60, G 70#line 5 has \"inconnu\"",
        "rue;places / A;10 / B;20 /  / D;inconnu#rue string, places string#A 10, B 20, D"
            + " inconnu#line 5 has \"inconnu\"",
        "d;x / 2024-06-30;1 /  / Juillet; / 2024-07-01;2#d string, x bigint#2024-06-30 1, Juillet"
            + " null, 2024-07-01 2#line 4 has \"Juillet\"",
        "d;x / 2024-06-30;1 /  / Source : Météo-France#d date, x bigint#2024-06-30 1#line 4",
        "t;x / 2024-03-31T02:00;1#t timestamp_ntz, x bigint#2024-03-31 02:00:00 1#",
        "n;x;y / a;1;2 / b;3;4 /  / d;z / 2024-06-13;1 / 2024-06-14;2#d date, z bigint#2024-06-13"
            + " 1, 2024-06-14 2#line 2 (\"a;1;2\") starts another table, which was left out for the"
            + " one on line 5",
        "lat,lon,m / 47.2,-1.5,20 /  / d,x / 2024-06-13,1 / lat,lon,m / 47.2,-1.5,20 /  / d,x /"
            + " 2024-06-14,2 / 2024-06-15,3#d date, x bigint#2024-06-13 1, 2024-06-14 2, 2024-06-15"
            + " 3#",
        "d;x /  / ;mm /  / 2024-06-13;1#d date, x string#null mm, 2024-06-13 1#line 3",
        "A,A,A_c1 / 1,2,3#A bigint, A_c1_c1 bigint, A_c1 bigint#1 2 3#",
        "n;x / 1'657;a / 12;mq#n bigint, x string#1657 a, 12 mq#",
        "loop;n / 0674;1 / 1041;-#loop string, n bigint#0674 1, 1041 null#",
        "ville;2023;2024 / Nantes;1;2#ville string, 2023 bigint, 2024 bigint#Nantes 1 2#",
        "nom;note / a;x / b;y#nom string, note string#a x, b y#",
        "Station;Nantes / Année;2024 / d;x / 2024-06-13;1#d date, x bigint#2024-06-13 1#starts"
            + " another table",
        "Météo;Nantes / d;x / 2024-06-13;1#d date, x bigint#2024-06-13 1#line 1 (\"Météo;Nantes\")"
            + " was taken for a title",
        "d;x / ;mm / 2024-06-13;1#d date, x string#null mm, 2024-06-13 1#line 2 has \"mm\"",
        "d;x / 2024-06-13;1 / 2024-06-14;2 / ;3#d date, x bigint#2024-06-13 1, 2024-06-14 2#line 4",
        "nom;x / Shell;1 / Total;2#nom string, x bigint#Shell 1, Total 2#may be a row of sums",
        "d,x / 2024-06-13,1 / 2024-06-14,2 /  / t,y,z / 2024-06-13,1,2#d date, x bigint#2024-06-13"
            + " 1, 2024-06-14 2#line 5",
        "place,north,south / \"Quay, east\",30,11 / \"Race, south bank\",,#place string, north"
            + " bigint, south bigint#Quay, east 30 11, Race, south bank null null#",
        "place,north,south / \"a, b, c\",, / d,1,2 / \"e, f\"#place string, north bigint, south"
            + " bigint#a, b, c null null, d 1 2, e, f null null#",
        "\"d,x\" / \"2024-06-13,1\"#d date, x bigint#2024-06-13 1#",
        "d,t / 01/03/2021,03/16/2021 08:30#d date, t timestamp#2021-01-03 2021-03-16 08:30:00#",
        "t / 2024-01-01 23:30 UTC / 2024-01-01 23:30#t timestamp#2024-01-02 00:30:00, 2024-01-01"
            + " 23:30:00#"
      })
  void detectsTheDelimiterTheDecimalMarkAndTheTypes(
      String text, String columns, String rows, String doubt) throws IOException {
    Path file = Files.writeString(folder.resolve("view.csv"), text.replace(" / ", "\n"));
    List<String> warnings = new ArrayList<>();

    Dataset<Row> view = ViewFile.read(platform(), file.toString(), warnings::add);

    assertThat(String.join(", ", Shape.describe(view.schema()))).isEqualTo(columns);
    assertThat(
            view
                .select(
                    Stream.of(view.columns())
                        .map(name -> view.col(name).cast("string"))
                        .toArray(Column[]::new))
                .collectAsList()
                .stream()
                .map(row -> row.mkString(" "))
                .collect(joining(", ")))
        .isEqualTo(rows);
    assertThat(warnings)
        .hasSize(doubt == null ? 0 : 1)
        .allMatch(warning -> warning.contains(doubt));
  }

  @ParameterizedTest
  @CsvSource({
    "clean.csv,",
    "missing-marker.csv,",
    "header-again.csv,",
    "block-above.csv,",
    "comments-above.csv,",
    "sum-below.csv,line 6 (\"Total;20\")",
    "with-offsets.csv,",
    "nanoseconds.parquet,"
  })
  void readsAFileWithAHabitAsTheCleanOne(String file, String warning) {
    List<String> warnings = new ArrayList<>();

    Dataset<Row> view =
        ViewFile.read(platform(), "src/test/resources/views/" + file, warnings::add);

    assertThat(view.selectExpr("string(to_date(jour))", "pluie").collectAsList())
        .extracting(row -> row.mkString(" "))
        .containsExactly("2024-06-03 0.6", "2024-06-04 null", "2024-06-13 10.4", "2024-06-14 9.0");
    assertThat(Shape.describe(view.schema())).hasSize(2).doesNotContain("jour string");
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(one -> one.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "empty-last-columns.csv|jour date, pluie double|",
        "stray-word.csv|jour date, pluie string|column pluie of"
            + " src/test/resources/views/stray-word.csv, line 3 has \"panne\"",
        "no-header.csv|_c0 date, _c1 double|has no header",
        "thousands-or-decimals.csv|jour date, pluie string|\"1,250\" has thousands or decimals",
        "not-dates.csv|version string, n bigint|"
      })
  void givesEachColumnItsTypeOrSaysWhyNot(String file, String columns, String warning) {
    List<String> warnings = new ArrayList<>();

    Dataset<Row> view =
        ViewFile.read(Fixtures.platform(), "src/test/resources/views/" + file, warnings::add);

    assertThat(String.join(", ", Shape.describe(view.schema()))).isEqualTo(columns);
    assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(one -> one.contains(warning));
  }

  @ParameterizedTest
  @ValueSource(strings = {"delta", "parquet"})
  void putsAnInstantOnNantesClockAndKeepsAWrittenTime(String format) throws IOException {
    String table = folder.resolve("table").toString();
    Path csv = Files.writeString(folder.resolve("view.csv"), "t\n2024-03-31T02:00\n");
    Fixtures.platform()
        .spark()
        .sql("SELECT TIMESTAMP'2024-07-01 06:00:00Z' t")
        .write()
        .format(format)
        .save(table);
    Function<Object, String> timeIn =
        view ->
            ViewFile.read(platform(), view.toString(), warning -> {})
                .selectExpr("string(t)")
                .head()
                .getString(0);

    assertThat(timeIn.apply(table)).isEqualTo("2024-07-01 08:00:00");
    assertThat(timeIn.apply(csv)).isEqualTo("2024-03-31 02:00:00");
  }

  @Test
  void givesAParquetFolderEveryColumnOfItsFiles() {
    String files = parquetFolder("SELECT 1 day", "SELECT 2 day, 0.5d rain");

    assertThat(ViewFile.read(platform(), files, warning -> {}).collectAsList())
        .extracting(row -> row.mkString(" "))
        .containsExactlyInAnyOrder("1 null", "2 0.5");
  }

  @Test
  void refusesAParquetFolderThatHasAColumnInTwoTypes() {
    String files = parquetFolder("SELECT 1 day, 1 rain", "SELECT 2 day, 'wet' rain");

    assertThatThrownBy(() -> ViewFile.read(platform(), files, warning -> {}))
        .hasMessageContainingAll("its column \"rain\" is", "int in", "string in")
        .extracting(refusal -> ((Refusal) refusal).exitCode())
        .isEqualTo(3);
  }

  private String parquetFolder(String... queries) {
    String files = folder.resolve("files").toString();
    for (String query : queries) {
      platform().spark().sql(query).write().mode("append").parquet(files);
    }
    return files;
  }

  @Test
  void advisesNoOptionOfALoad() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("view.csv"), "name;x\nQuay;1", Charset.forName("UTF-16LE"));

    assertThatThrownBy(() -> ViewFile.read(Fixtures.platform(), file.toString(), warning -> {}))
        .hasMessageContaining("Save it as UTF-8")
        .hasMessageNotContainingAny("--encoding", "export");
  }

  private static Platform platform() {
    Platform platform = Fixtures.platform();
    Query.prepare(platform.spark());
    return platform;
  }
}
