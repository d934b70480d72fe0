numbers: ["1", "2", "3", "4", "4a", "5", "6", "7", "8"]
not_computed: {}
