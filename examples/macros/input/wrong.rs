string_enum!(Color: "red", green);
