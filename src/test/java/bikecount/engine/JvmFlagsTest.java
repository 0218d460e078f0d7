package bikecount.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JvmFlagsTest {
  @TempDir private Path folder;

  @Test
  void givesShortWorkTheQuickCompilerAndLeavesBytecodeVerificationOn() {
    assertThat(JvmFlags.of(List.of(), List.of("show")))
        .contains("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
        .anyMatch(flag -> flag.startsWith("-Xmx"))
        .noneMatch(flag -> flag.matches("(?i).*verif.*"));
  }

  @ParameterizedTest
  @CsvSource({
    "a.csv,99,day,false",
    "a.csv,101,day,true",
    "a.csv.gz,21,day,true",
    "a.csv,13,hour,true"
  })
  void givesLongWorkTheOptimizerAndAllCores(
      String name, int megabytes, String grain, boolean isLong) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength((long) megabytes << 20);
    }

    List<String> flags = JvmFlags.of(List.of(), List.of("--source=" + folder, "--grain", grain));

    assertThat(flags.contains("-XX:+UseParallelGC")).isEqualTo(isLong);
    assertThat(flags.contains("-XX:TieredStopAtLevel=1")).isEqualTo(!isLong);
  }

  @ParameterizedTest
  @CsvSource({"fill,4,false", "fill,6,true", "check,6,false"})
  void takesTheFillOfALargeTableForLongWork(String command, int megabytes, boolean isLong)
      throws IOException {
    for (String date : List.of("date=2024-01-01", "date=2024-01-02")) {
      Path data = Files.createDirectory(folder.resolve(date)).resolve("part.parquet");
      Files.write(data, new byte[megabytes << 20]);
    }

    assertThat(
            JvmFlags.of(List.of(), List.of(command, "--target", folder.toString()))
                .contains("-XX:+UseParallelGC"))
        .isEqualTo(isLong);
  }

  @Test
  void leavesTheCollectorAndTheHeapToAUserWhoNamesThem() {
    assertThat(JvmFlags.of(List.of("-XX:+UseG1GC", "-XX:MaxRAMPercentage=50"), List.of()))
        .noneMatch(flag -> flag.matches("-XX:\\+Use\\w+GC|-Xm[xsn].*"));
  }
}
