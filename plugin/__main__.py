from pierlink.plugin.cli import main

main()
