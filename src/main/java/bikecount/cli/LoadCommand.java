package bikecount.cli;

import static java.util.stream.Collectors.joining;

import bikecount.io.Platform;
import bikecount.io.Text;
import bikecount.load.LoadSummary;
import bikecount.load.Loader;
import bikecount.load.Pipeline;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main command: loads, and prints the summary. */
@Command(
    name = "bike-count",
    description =
        "Loads Nantes Métropole's bike counts into a daily or an hourly table, in Delta or"
            + " Parquet.",
    mixinStandardHelpOptions = true,
    versionProvider = Cli.Release.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      QueryCommand.class,
      FillCommand.class,
      CheckCommand.class,
      ShowCommand.class,
      HistoryCommand.class,
      DiffCommand.class,
      RestoreCommand.class,
      VacuumCommand.class,
      ReportCommand.class,
      WarmUpCommand.class
    },
    optionListHeading = "%nOptions:%n",
    commandListHeading = "%nOther commands, each with its own --help:%n",
    footerHeading = "%nExamples, where bike-count is java -jar bike-count-all.jar:%n",
    footer = {
      "  bike-count --source portal:counts --target bikes.delta",
      "  bike-count --source 2025.csv --target bikes.delta --dry-run",
      "  bike-count --source export.csv --target hours.delta --grain hour"
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:An unexpected failure.",
      "2:A wrong command line.",
      "3:The source was refused.",
      "4:The target was refused, or a guard stopped the run.",
      "5:Another run holds the table. Trying again may work.",
      "6:check raised an alert."
    })
final class LoadCommand extends JobCommand {
  private static final int MOST_NAMED = 20;
  private static final List<String> JSON_FIELDS =
      List.of(
          "status",
          "target",
          "format",
          "version",
          "read",
          "flagged",
          "rejected",
          "accepted",
          "reasons",
          "inserted",
          "updated",
          "deleted",
          "unchanged",
          "rows",
          "warnings",
          "grain",
          "first_date",
          "last_date",
          "incomplete");

  final Pipeline pipeline;

  @Mixin private LoadOptions options = new LoadOptions();

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  private boolean json;

  LoadCommand(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    LoadSummary summary =
        new Loader(pipeline, platform, terminal::progress).load(options.request());
    summary.table().warnings().forEach(terminal::warn);
    if (json) {
      terminal.json(summary, JSON_FIELDS);
    } else {
      print(summary, terminal);
    }
  }

  private static void print(LoadSummary summary, Terminal terminal) {
    terminal.say(
        Text.format(
            "Read %s: %,d accepted, %,d flagged, %,d rejected.%s",
            Text.plural(summary.read(), "row"),
            summary.accepted(),
            summary.flagged(),
            summary.rejected(),
            dates(summary)));
    if (summary.incomplete() > 0) {
      terminal.say(
          "Partial days: "
              + Text.plural(summary.incomplete(), "accepted row")
              + " without all 24 hours. --max-missing-hours sets the limit.");
    }
    if (summary.rejected() > 0) {
      String reasons =
          summary.reasons().entrySet().stream()
              .map(reason -> Text.number(reason.getValue()) + " " + reason.getKey())
              .collect(joining(", "));
      terminal.say(
          "Rejected: " + reasons + ". " + summary.table().status().rejectsHint(summary.target()));
    }
    if (!summary.loopsLeftOut().isEmpty()) {
      terminal.say(
          "No row was accepted for %s of the last date: %s."
              .formatted(
                  Text.plural(summary.loopsLeftOut().size(), "loop"),
                  Text.some(summary.loopsLeftOut(), MOST_NAMED)));
    }
    terminal.say(TableText.of(summary.target(), summary.table()));
  }

  private static String dates(LoadSummary summary) {
    String first = summary.firstDate();
    if (first == null) {
      return "";
    }
    return first.equals(summary.lastDate())
        ? " Date: " + first + "."
        : " Dates: " + first + " to " + summary.lastDate() + ".";
  }
}
