package bikecount.model;

import java.util.List;

/**
 * Where the rows for a table come from.
 *
 * @param sources the names that the table's history records
 * @param warnings what reading and screening those sources gave cause to warn of
 */
public record Provenance(List<String> sources, Tally tally, List<String> warnings) {}
