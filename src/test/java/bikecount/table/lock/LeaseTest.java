package bikecount.table.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bikecount.Child;
import bikecount.Fixtures;
import bikecount.assertions.SparkSessionExtension;
import bikecount.table.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SparkSessionExtension.class)
class LeaseTest {
  private static final Duration BEAT = Duration.ofMillis(300);

  @TempDir private Path folder;
  private Location location;

  @BeforeEach
  void locateTable(SparkSession spark) throws IOException {
    location = Location.of(Fixtures.platform(), folder + "/table", "date");
  }

  @Test
  void turnsAwayASecondRunWhileTheFirstIsAlive() throws IOException {
    try (Lease first = Lease.take(location, BEAT)) {
      assertThatThrownBy(() -> Lease.take(location, BEAT))
          .hasMessageContaining("Another run holds");
      assertThat(first.isHeld()).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void outwaitsARunThatBeatsSlowlyButNotOneThatIsDead() throws IOException {
    try (Lease slow = Lease.take(location, BEAT.multipliedBy(6))) {
      assertThatThrownBy(() -> Lease.take(location, BEAT))
          .hasMessageContaining("Another run holds");
      assertThat(slow.isHeld()).isTrue();
    }
    try (Lease stalled = Lease.take(location, Duration.ofHours(1));
        Lease next = Lease.take(location, BEAT)) {
      assertThat(next.isHeld()).isTrue();
      assertThat(stalled.isHeld()).isFalse();
    }
  }

  @Test
  void warnsThatItCouldNotBeRenewed() throws IOException {
    try (Lease lease = Lease.take(location, BEAT)) {
      Path lock = folder.resolve(".table.lock");
      Path own = lock.resolve(Fixtures.names(lock).get(0));
      // A folder in its place cannot be rewritten. The lease's monitor keeps a beat from coming
      // between.
      synchronized (lease) {
        Files.delete(own);
        Files.createDirectory(own);
      }

      Child.await("the warning", () -> !lease.warnings().isEmpty());

      assertThat(lease.warnings()).singleElement().asString().contains("Could not renew the lock");
    }
  }
}
