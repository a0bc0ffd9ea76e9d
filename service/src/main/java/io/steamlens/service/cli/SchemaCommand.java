package io.steamlens.service.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.steamlens.analytics.config.Groups;
import io.steamlens.service.plantfile.ServiceKeys;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Prints the plant file's JSON Schema, for editors.")
final class SchemaCommand extends Subcommand {
    @Override
    public void run() {
        ObjectMapper json = new ObjectMapper();
        ObjectNode schema = json.createObjectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "A Steamlens plant file");
        terminal.out()
                .println(schema.setAll(json.<ObjectNode>valueToTree(
                                Groups.of(ServiceKeys.withThePlant()).schema()))
                        .toString());
    }
}
