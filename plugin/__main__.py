from pierlink.plugin.cli import program

program()
