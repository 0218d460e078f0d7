package bikecount.cli;

import static java.util.Objects.requireNonNull;

import bikecount.analysis.Alerts;
import bikecount.io.Json;
import bikecount.io.SideFile;
import bikecount.io.Storage;
import bikecount.io.WholeFile;
import bikecount.table.Location;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** The file beside a table that holds the faults for which --alert-once has alerted. */
record AlertMemory(Location table) {
  private record Told(String loop, String first, String last) {}

  /** Without the file, or with a damaged one, each fault is new again. */
  List<Alerts.Span> read(Terminal terminal) {
    try {
      return Stream.of(
              Json.MAPPER.readValue(
                  Storage.read(table.files(), table.withSuffix(SideFile.ALERTS)), Told[].class))
          .map(
              told ->
                  new Alerts.Span(
                      requireNonNull(told.loop),
                      LocalDate.parse(told.first),
                      LocalDate.parse(told.last)))
          .toList();
    } catch (FileNotFoundException none) {
      return List.of();
    } catch (IOException | RuntimeException damaged) {
      terminal.warn(
          "Could not read "
              + table.nameWithSuffix(SideFile.ALERTS)
              + ", so an alert may come again.");
      return List.of();
    }
  }

  void write(List<Alerts.Span> told, Terminal terminal) {
    try {
      WholeFile.replace(
          table.withSuffix(SideFile.ALERTS), Json.write(told), table.platform().hadoop());
    } catch (IOException e) {
      terminal.warn(
          "Could not write %s (%s), so the alert will come again."
              .formatted(table.nameWithSuffix(SideFile.ALERTS), Storage.cause(e)));
    }
  }
}
